// `--target auto`. The members take turns, by weights that start from the model's features and then follow
// their success. The first to end with a proof ends the search.
#include <poll.h>
#include <unistd.h>

#include <cmath>
#include <deque>
#include <iostream>

#include "targets/scratch_file.hpp"
#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/portfolio/runner.hpp"
#include "tools/rewrite/transcript.hpp"

namespace rewrite::command {
namespace {

using targets::Outcome;
using Clock = Statistics::Clock;

/// In seconds. A turn is a share of the time so far, within these.
constexpr double shortest_turn = 0.06;
constexpr double longest_turn = 1;
/// The factor on the weight of a member that has just improved the best solution.
constexpr double reward = 4;
/// One that is there to find solutions loses weight once it has been idle for this many seconds, and for as
/// long as it had been of use. It keeps this share.
constexpr double least_patience = 0.3;
constexpr double least_share = 0.15;

struct Member {
  Member(Entrant entrant, std::vector<std::string> command)
      : runner(std::move(entrant), std::move(command)) {}

  Runner runner;
  bool is_out = false;
  /// The time that it has had, each moment divided by its weight then.
  double debt = 0;
  /// The time that it has had since it last started, and since it last improved the best solution.
  double age = 0;
  std::optional<double> idle{};
  /// The best objective that it knows of, as a cost.
  std::optional<long double> known_cost{};
  /// It was started with a solution to beat, so its warnings are not about the user's model.
  bool is_bounded = false;
};

class Portfolio {
 public:
  Portfolio(const Options& options, Sources& sources) : options_(options) {
    const std::string input = keep_input();
    for (Entrant& entrant : entrants(sources)) {
      std::vector<std::string> command = options.words;
      command[0] = "/proc/self/exe";
      // The driver's words start with `minizinc`, and so must theirs.
      command.insert(command.begin() + (options.driver.is_on ? 2 : 1),
                     {"--as-member", text_of(Brief{entrant.target, entrant.solver, board_.path(), input})});
      members_.emplace_back(std::move(entrant), std::move(command));
    }
  }

  void run() {
    while (!outcome_ && !is_out_of_time() && !targets::ChildProcess::is_interrupted() && assign_turns())
      watch();
    for (Member& member : members_) member.runner.pause();
    if (!outcome_ && !best_ && std::ranges::all_of(members_, has_failed)) fail();
    if (decisive_ != nullptr) pass_messages(*decisive_);
    transcript().finish(outcome_.value_or(Outcome::stopped));
  }

 private:
  static bool has_failed(const Member& member) {
    return member.is_out && (!member.runner.failure.empty() || member.runner.entrant.weight == 0);
  }

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  bool is_out_of_time() const {
    return options_.time_limit && 1000 * seconds() >= static_cast<double>(*options_.time_limit);
  }

  Transcript& transcript() {
    if (!transcript_) transcript_.emplace(options_, features_ && features_->objective_sign != 0).begin({});
    return *transcript_;
  }

  void tell(const Member& member, std::string_view text) const {
    if (options_.verbose)
      fmt::print(stderr, "auto: {:.2f} s: {} {}\n", seconds(), member.runner.entrant.name(), text);
  }

  /// Each member reads the model for itself.
  std::string keep_input() {
    for (const auto* files : {&options_.request.files, &options_.rule_files, &options_.checkers}) {
      for (const std::filesystem::path& file : *files) {
        std::error_code ignored;
        if (file == "-" && !input_) {
          input_.emplace(".mzn").file().write(std::string(std::istreambuf_iterator<char>(std::cin), {}));
          input_->file().commit();
        } else if (std::filesystem::is_fifo(file, ignored)) {
          throw Error(
              {},
              fmt::format("--target auto reads each file several times, and `{}` is a pipe", file.string()),
              Fault::usage);
        }
      }
    }
    return input_ ? input_->path() : "";
  }

  double weight_of(const Member& member) const {
    const bool is_improving = member.idle && *member.idle < std::max(0.15, member.age / 3);
    const Entrant& entrant = member.runner.entrant;
    if (is_improving && &member == decisive_) return entrant.weight * reward;
    const double idle = member.idle.value_or(member.age);
    const double patience = std::max(least_patience, member.age - idle);
    return entrant.weight *
           (entrant.may_prove || idle <= patience ? 1 : std::max(least_share, std::pow(patience / idle, 2)));
  }

  /// Those that are owed the most time run. False if no member is left.
  bool assign_turns() {
    std::vector<Member*> queue;
    for (Member& member : members_) {
      if (!member.is_out) queue.push_back(&member);
    }
    const double turn = std::clamp(seconds() / 12, shortest_turn, longest_turn);
    turn_end_ = seconds() + turn;
    const auto debt_after_turn = [&](const Member* member) {
      return lister_ == member ? -1 : member->debt + turn / weight_of(*member);
    };
    if (features_) std::ranges::stable_sort(queue, {}, debt_after_turn);
    const size_t places =
        features_ && lister_ == nullptr ? static_cast<size_t>(std::max(1, options_.solver_threads)) : 1;
    for (size_t i = queue.size(); i-- > 0;) i < places ? resume(*queue[i], turn) : queue[i]->runner.pause();
    return !queue.empty();
  }

  /// A solver with an `.msc` file cannot hear of a better solution. It starts again, unless it has come far.
  void resume(Member& member, double turn) {
    const bool is_behind = member.runner.is_started() && is_shared_ && member.known_cost != best_;
    if (is_behind && !member.runner.entrant.solver.empty() && member.age > turn && member.age < 8 * turn) {
      tell(member, "starts again, with a better solution to beat");
      member.runner.end();
    }
    if (!member.runner.is_started()) {
      member.age = 0;
      member.known_cost = best_;
      member.is_bounded = is_shared_ && member.runner.entrant.target != "sat";
    }
    member.runner.resume();
  }

  /// Until the turn ends, or a member does.
  void watch() {
    for (has_news_ = false; !has_news_ && !outcome_ && seconds() < turn_end_ && !is_out_of_time();) {
      std::vector<pollfd> waiting;
      for (const Member& member : members_) waiting.push_back({member.runner.descriptor(), POLLIN, 0});
      const double before = seconds();
      ::poll(waiting.data(), waiting.size(), 10);
      const double spent = seconds() - before;
      for (Member& member : members_) {
        if (member.runner.is_running()) charge(member, spent);
        if (member.runner.is_started() && !outcome_) listen(member);
      }
    }
    const auto memory = static_cast<size_t>(::sysconf(_SC_PHYS_PAGES) * ::sysconf(_SC_PAGESIZE));
    for (Member& member : members_) {
      if (std::ranges::count(members_, false, &Member::is_out) > 1 && member.runner.memory() > memory / 4)
        drop(member, "has grown to a quarter of the memory");
    }
  }

  void charge(Member& member, double spent) {
    member.debt += spent / weight_of(member);
    member.age += spent;
    if (member.idle) *member.idle += spent;
  }

  void listen(Member& member) {
    for (const Report& report : member.runner.read()) {
      if (!outcome_) std::visit([&](const auto& news) { take(member, news); }, report);
    }
    if (member.runner.is_started() || member.is_out || outcome_) return;
    const std::vector<std::string>& messages = member.runner.messages;
    const auto cause = std::ranges::find_if(
        messages, [](const std::string& line) { return line.find("error") != std::string::npos; });
    drop(member, member.runner.failure.empty()
                     ? "has ended without a proof"
                     : "has failed: " + (cause == messages.end() ? member.runner.failure : *cause));
  }

  void drop(Member& member, const std::string& why) {
    tell(member, "is dropped, since it " + why);
    member.is_out = has_news_ = true;
    member.runner.end();
    if (lister_ == &member) lister_ = nullptr;
  }

  void take(Member& member, const Features& features) {
    if (features_) return;
    features_ = features;
    has_news_ = true;
    pass_messages(member);
    for (Member& each : members_) {
      Entrant& entrant = each.runner.entrant;
      weigh(entrant, features);
      each.debt = 0;
      tell(each, entrant.weight > 0 ? fmt::format("has the weight {}: {}", entrant.weight, entrant.reason)
                                    : "is left out: " + entrant.reason);
      each.is_out |= entrant.weight == 0;
      if (each.is_out) each.runner.end();
    }
  }

  void take(Member& member, const FoundSolution& solution) {
    const long double cost = solution.objective.value_or(0) * (features_ ? features_->objective_sign : 0);
    member.known_cost = cost;
    if (solution.objective && best_ && cost >= *best_) return;
    if (decisive_ != &member)
      tell(member, solution.objective ? fmt::format("finds {}", *solution.objective) : "finds a solution");
    best_ = cost;
    decisive_ = &member;
    member.idle = 0;
    is_shared_ = solution.shared.has_value();
    if (solution.shared) write_board(board_.path(), *solution.shared);
    // No member can skip the solutions that another has listed.
    if (!solution.objective) has_news_ = std::exchange(lister_, &member) != &member;
    if (transcript().is_new(solution.text) && !transcript().add(solution.text)) outcome_ = Outcome::stopped;
  }

  void take(Member& /*member*/, const Comment& comment) { transcript().take_comment(comment.line); }

  void take(Member& member, Outcome outcome) {
    if (decisive_ == nullptr || outcome != Outcome::stopped) decisive_ = &member;
    if (outcome == Outcome::stopped) return;
    tell(member, "ends the search");
    outcome_ = outcome == Outcome::unsatisfiable && best_ ? Outcome::complete : outcome;
  }

  void pass_messages(Member& member) {
    for (const std::string& line :
         member.is_bounded ? std::vector<std::string>() : std::exchange(member.runner.messages, {})) {
      const bool is_repeat = &member != speaker_ && said_.contains(line);
      if (!is_repeat)
        fmt::print(options_.json_stream && line.starts_with('{') ? stdout : stderr, "{}\n", line);
      if (speaker_ == nullptr) speaker_ = &member;
      if (speaker_ == &member) said_.insert(line);
    }
    std::fflush(stdout);
  }

  /// With the words and the status of `cp`, which takes the most models, or else of the first that ran.
  [[noreturn]] void fail() {
    Member& member = members_[members_[1].runner.failure.empty() ? 0 : 1];
    const std::string cause = member.runner.failure;
    pass_messages(member);
    if (!cause.starts_with("exit status "))
      throw Error({}, "every target has failed: " + cause, Fault::usage);
    for (Member& each : members_) each.runner.end();
    targets::remove_leftovers();
    std::_Exit(std::stoi(cause.substr(cause.rfind(' '))));
  }

  const Options& options_;
  Clock::time_point start_ = Clock::now();
  targets::ScratchFile board_{".json"};
  std::optional<targets::ScratchFile> input_;
  std::deque<Member> members_;
  std::optional<Features> features_;
  std::optional<Transcript> transcript_;
  std::optional<Outcome> outcome_;
  /// As a cost; 0 in a satisfaction problem. `is_shared_` if it is on the board.
  std::optional<long double> best_;
  bool is_shared_ = false;
  /// The member that gave the last solution or the proof; the one that lists solutions; and the first whose
  /// messages were printed, with those.
  Member* decisive_ = nullptr;
  Member* lister_ = nullptr;
  const Member* speaker_ = nullptr;
  std::set<std::string> said_;
  double turn_end_ = 0;
  bool has_news_ = false;
};

}  // namespace

void solve_by_portfolio(const Options& options, Sources& sources) { Portfolio(options, sources).run(); }

}  // namespace rewrite::command
