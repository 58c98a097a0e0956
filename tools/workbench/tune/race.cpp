#include "workbench/tune/race.hpp"

#include <cmath>
#include <deque>
#include <numeric>

#include "workbench/tune/estimate.hpp"

namespace rewrite::tune {
namespace {

/// A heat takes in changes until its first case has had this share of the time that is left.
constexpr double entry_share = 0.2;
constexpr size_t fewest_entrants = 4;
constexpr size_t finalists = 2;
/// A heat can be won early, but not on fewer cases than this.
constexpr size_t fewest_cases_to_win = 6;

/// The held-back instances are the strict test. Here it is enough that no one case makes up the gain.
bool is_winner(const Entry& entry) {
  if (entry.gains.size() < 2 || entry.gain() < std::log(least_gain)) return false;
  return std::accumulate(entry.gains.begin(), entry.gains.end(), 0.0) > std::ranges::max(entry.gains);
}

class Race {
 public:
  Race(Referee& referee, const std::vector<Candidate>& changes, const std::vector<Case>& cases,
       double seconds)
      : referee_(referee), changes_(changes), cases_(cases), seconds_(seconds) {}

  RaceResult run() {
    bool is_complete = false;
    for (patience_ = 2; !is_late_; patience_ *= 2) {
      line_up();
      while (!waiting_.empty() && !is_late_) run_heat();
      is_complete |= !is_late_;
      if (patience_ >= cases_.size()) break;
    }
    return {leader_, std::move(entries_), changes_.size(), promise_.size(), is_complete};
  }

 private:
  /// The changes that did best last time come first. One that has not been tried counts as even.
  void line_up() {
    waiting_.clear();
    for (size_t i = 0; i < changes_.size(); ++i) {
      if (!banned_.contains(i) && !past_leaders_.contains(leader_.with(changes_[i]).name()))
        waiting_.push_back(i);
    }
    std::ranges::stable_sort(waiting_, std::greater(),
                             [&](size_t i) { return promise_.contains(i) ? promise_.at(i) : 0; });
  }

  void run_heat() {
    running_.clear();
    try {
      admit();
      for (size_t done = 1; thin_out(done); ++done) {
        const Run rival = run_leader(cases_[done]);
        for (Entry& entry : running_) run_entry(entry, cases_[done], rival);
      }
    } catch (const OutOfTime&) {
      is_late_ = true;
    }
    conclude();
  }

  void check_time() const {
    if (referee_.spent() >= seconds_) throw OutOfTime{};
  }

  Run run_leader(Case where) {
    check_time();
    referee_.run({}, where);
    return referee_.run(leader_, where);
  }

  void admit() {
    const Run rival = run_leader(cases_[0]);
    const double closing = referee_.spent() + entry_share * (seconds_ - referee_.spent());
    while (!waiting_.empty() && (running_.size() < fewest_entrants || referee_.spent() < closing)) {
      Entry entry{leader_.with(changes_[waiting_.front()]), waiting_.front(), lead_};
      run_entry(entry, cases_[0], rival);
      running_.push_back(std::move(entry));
      waiting_.pop_front();
    }
  }

  void run_entry(Entry& entry, Case where, const Run& rival) {
    check_time();
    const Run run = referee_.challenge(entry.candidate, where, rival);
    entry.gains.push_back(gain_of(run, rival));
    entry.has_effect |= run.stop != Stop::same;
    entry.spent = referee_.spent();
    if (!run.has_failed() || rival.has_failed()) return;
    entry.fate = Fate::failed;
    entry.reason = run.reason;
  }

  /// After `done` cases. False if the heat is over.
  bool thin_out(size_t done) {
    rank();
    if (done >= std::min(patience_, cases_.size())) {
      for (Entry& entry : running_) {
        if (!entry.has_effect) {
          entry.fate = Fate::no_effect;
        } else if (entry.gain() <= 0 || Estimate(entry.gains).high < least_gain) {
          entry.fate = Fate::no_gain;
        }
      }
      rank();
      for (size_t i = std::max(finalists, (running_.size() + 1) / 2); i < running_.size(); ++i)
        running_[i].fate = Fate::outrun;
      rank();
    }
    if (running_.empty() || done == cases_.size() || referee_.is_barred(leader_)) return false;
    return done < std::max(fewest_cases_to_win, patience_) || !Estimate(running_[0].gains).is_gain();
  }

  /// Retires the entries whose fate is known, and puts the best of the others first.
  void rank() {
    for (Entry& entry : running_) {
      if (referee_.is_barred(entry.candidate)) entry.fate = Fate::barred;
      if (entry.fate != Fate::undecided) retire(entry);
    }
    std::erase_if(running_, [](const Entry& entry) { return entry.fate != Fate::undecided; });
    std::ranges::stable_sort(running_, std::greater(), &Entry::gain);
  }

  void retire(const Entry& entry) {
    // Leaving out what another change needs can fail, so only a failure on the default's own terms is final.
    const bool is_broken = entry.fate == Fate::failed && entry.candidate == changes_[entry.change];
    if (is_broken || entry.fate == Fate::barred) banned_.insert(entry.change);
    promise_[entry.change] = entry.has_effect ? entry.gain() : -std::log(2);
    if (const auto earlier = std::ranges::find(entries_, entry.candidate, &Entry::candidate);
        earlier != entries_.end()) {
      if (entry.fate == Fate::undecided) return;
      entries_.erase(earlier);
    }
    entries_.push_back(entry);
  }

  void conclude() {
    rank();
    const bool is_leader_barred = referee_.is_barred(leader_);
    const auto winner = is_leader_barred ? running_.end() : std::ranges::find_if(running_, is_winner);
    for (Entry& entry : running_) {
      if (!is_late_) entry.fate = is_winner(entry) ? Fate::outrun : Fate::no_gain;
    }
    if (winner != running_.end()) winner->fate = Fate::won;
    for (const Entry& entry : running_) retire(entry);
    if (is_leader_barred) return depose();
    if (winner == running_.end()) return;
    leader_ = winner->candidate;
    lead_ += winner->gain();
    past_leaders_.insert(leader_.name());
    line_up();
  }

  /// Any of the leader's changes may be the wrong one, so none is tried again.
  void depose() {
    for (size_t i = 0; i < changes_.size(); ++i) {
      if (leader_.with(changes_[i]) == leader_) banned_.insert(i);
    }
    for (Entry& entry : entries_) {
      if (entry.fate == Fate::won) entry.fate = Fate::barred;
    }
    leader_ = {};
    lead_ = 0;
    line_up();
  }

  Referee& referee_;
  const std::vector<Candidate>& changes_;
  const std::vector<Case>& cases_;
  double seconds_;
  bool is_late_ = false;
  /// The cases that an entry gets before it can be dropped.
  size_t patience_ = 0;

  Candidate leader_;
  double lead_ = 0;
  std::set<std::string> past_leaders_;
  /// Changes, by index.
  std::deque<size_t> waiting_;
  std::set<size_t> banned_;
  std::map<size_t, double> promise_;

  std::vector<Entry> running_;
  std::vector<Entry> entries_;
};

}  // namespace

double Entry::gain() const {
  return gains.empty() ? 0
                       : std::accumulate(gains.begin(), gains.end(), 0.0) / static_cast<double>(gains.size());
}

RaceResult race(Referee& referee, const std::vector<Candidate>& changes, const std::vector<Case>& cases,
                double seconds) {
  return Race(referee, changes, cases, seconds).run();
}

}  // namespace rewrite::tune
