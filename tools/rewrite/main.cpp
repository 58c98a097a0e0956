#include <unistd.h>

#include <csignal>
#include <new>

#include "rewrite/threads.hpp"
#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/driver/driver.hpp"
#include "tools/rewrite/driver/ozn.hpp"
#include "tools/rewrite/rules.hpp"

namespace rewrite::command {
namespace {

void perform(const Options& options, Sources& sources) {
  switch (options.action) {
    case Action::compile:
      return compile(options, sources);
    case Action::reduce:
      return reduce(options, sources);
    case Action::compare:
      return compare(options, sources);
    case Action::explain:
      return explain(options, sources);
    case Action::decode:
      return decode(options, sources);
    case Action::tune:
      return tune_target(options, sources);
    case Action::list_rules:
      return list_rules(options, sources);
    case Action::check_rules:
      return check_rules(options, sources);
    case Action::prove_rules:
      return prove_rules(options, sources);
    case Action::list_solvers:
      return list_solvers(sources);
    case Action::print_from_ozn:
      return driver::print_from_ozn(options, sources);
    case Action::compile_checker:
      return driver::compile_checker(options, sources);
  }
}

/// Safe in a signal handler, and without memory. Of several threads that come here, only the first returns.
void abandon(std::string_view message) {
  static std::atomic_flag is_ending;
  while (is_ending.test_and_set()) ::pause();
  targets::remove_leftovers();
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, message.data(), message.size());
}

[[noreturn]] void run_out_of_memory() {
  abandon("rewrite: error: out of memory\n");
  ::_exit(static_cast<int>(Fault::limit));
}

void prepare_for_faults() {
  // Writing then fails, with a cause that can be reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  struct sigaction ending {};
  sigfillset(&ending.sa_mask);
  ending.sa_handler = [](int signal) {
    abandon("rewrite: interrupted\n");
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  };
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Under `nohup`, it stays ignored.
    if (std::signal(signal, SIG_IGN) != SIG_IGN) ::sigaction(signal, &ending, nullptr);
  }
  std::set_new_handler(run_out_of_memory);
}

/// False if the command has been answered, as `--help` is.
bool read_options(int count, char** words, Sources& sources, Options& options) {
  if (driver::is_invoked(count, words))
    return driver::read_command_line({words, words + count}, sources, options);
  std::optional<Options> parsed = parse_command_line(count, words);
  if (parsed) options = std::move(*parsed);
  return parsed.has_value();
}

int run(int count, char** words) {
  prepare_for_faults();
  Sources sources;
  Options options;
  const auto fail = [&](const Error& error) {
    print_error(error, options);
    return options.driver.is_on ? EXIT_FAILURE : static_cast<int>(error.fault);
  };
  try {
    if (!read_options(count, words, sources, options)) return 0;
    sources.limits = options.reading_limits;
    run_with_threads(options.threads, [&] { perform(options, sources); });
    return 0;
  } catch (const Error& error) {
    return fail(error);
  } catch (const std::bad_alloc&) {
    run_out_of_memory();
  } catch (const std::length_error& error) {
    return fail({{}, std::string("the model is too large: ") + error.what(), Fault::limit});
  } catch (const std::exception& error) {
    return fail({{}, error.what(), Fault::usage});
  }
}

}  // namespace
}  // namespace rewrite::command

int main(int count, char** words) { return rewrite::command::run(count, words); }
