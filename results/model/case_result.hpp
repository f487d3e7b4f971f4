// What a run found, as plain values. Every file that lightcts writes is made from these.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lightcts::results {

/// What the driver did, whatever the baseline says.
enum class Status { Pass, Fail, Crash, Timeout, Skip, Warn, Flaky };

/// How a skip's message begins when lightcts itself is at fault. Such a run is incomplete.
inline constexpr std::string_view defect_message = "a defect in lightcts, not in the driver: ";

/// The same, when the driver's pixels could not be seen.
inline constexpr std::string_view unseen_message = "lightcts could not look: ";

/// The same, when a file of calls asks what the reference cannot answer.
inline constexpr std::string_view not_modelled_message = "not modelled: ";

/// The same, when the driver lacks a command that it claims to have.
inline constexpr std::string_view lacking_message = "the driver does not export ";

/// In the message of a pass that has gone round such a command.
inline constexpr std::string_view done_without_message = "done without ";

/// Why a failure has no cause, when diagnosis has not been tried on it.
inline constexpr std::string_view not_diagnosed_message = "it was left out of diagnosis";

struct Citation {
  std::string document;  // "OpenGL 2.1"
  std::string section;   // "6.1.2"
};

struct RuleInfo {
  std::string id;
  std::string sentence;
  std::vector<Citation> citations;  // the one nearest to the driver's version first
  bool advisory = false;
  bool derived = false;        // follows from the cited text, which does not spell it out
  std::string untested;        // why no case can run it; empty for most rules
  std::string not_applicable;  // why it does not hold for this driver's version; else empty
  int cases = 0;               // how many of the API's name it; 0 in releases 1 and 2
};

/// One check that the driver got wrong.
struct Failure {
  std::string summary;
  std::vector<std::string> calls;  // what led to it, ending in the query that showed it
  std::string expected;
  std::string observed;
};

/// A rendered pattern. Paths are relative to the run's folder.
struct Picture {
  int width = 0;
  int height = 0;
  std::int64_t wrong_pixels = 0;
  double unconstrained_share = 0;            // of all pixels, from 0 to 1
  std::map<std::string, std::string> files;  // by role, such as "observed"
};

/// What a case saw of one parameter of one light.
struct GridCell {
  int light = 0;
  std::string pname;  // "GL_SPOT_CUTOFF"
  bool right = true;
};

/// How a bug shows, the worst first. Precision is a value only a little outside its range.
enum class Symptom { Crash, Hang, Color, State, Error, Precision };

/// One bug of the driver. finding_names.hpp explains its name.
struct Finding {
  std::string name;
  Symptom symptom = Symptom::Color;
  std::string summary;             // one sentence
  std::string rule;                // one id
  std::vector<std::string> calls;  // without the set-up of the target and the projection
  std::string expected;
  std::string observed;
  /// The nearest calls that the driver gets right, each as the end of "The driver is right ...":
  /// "with glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 45)", or "without glEnable(GL_NORMALIZE)".
  std::vector<std::string> right;
  std::string reproducer;            // a C program, relative to the run's folder
  std::string calls_file;            // the same as a file of calls
  std::vector<std::string> working;  // lines that say why the specification expects that
  std::vector<std::string> cases;    // those that it or its forms explain, wholly or in part
  std::string form_of;               // the finding whose bug this probably is, if it is a form
  std::string as_if;         // ends "That is what is right ...", if other calls would give it
  int marked = 0;            // the call that `as_if` speaks of, counted from 1; or 0
  bool is_unstable = false;  // a new process did not repeat it
  std::string found_in;      // the case that it was shrunk from
};

/// What one of a case's failures was diagnosed as.
struct Cause {
  std::string name;             // of a finding, or a narrower form of one
  std::vector<GridCell> cells;  // those of the case's wrong cells that it explains
};

struct CaseResult {
  std::string name;
  Status status = Status::Skip;
  std::vector<std::string> rules;  // ids; the first is what the case is about
  std::string message;             // why it was skipped, how it died, or what failed, in a line
  std::vector<Failure> failures;   // the first few
  std::int64_t checks = 0;
  std::int64_t failed_checks = 0;
  double margin = 0;  // worst error seen over error allowed; always finite, above 1 is wrong
  double seconds = 0;
  std::vector<Picture> pictures;
  std::vector<GridCell> cells;
  std::string reproducer;               // a C program, relative to the run's folder
  std::string again;                    // the command that runs this case alone
  std::string driver_output;            // the end of what the driver printed
  std::vector<std::string> last_calls;  // before a crash or a timeout
  std::vector<Cause> causes;
  std::string undiagnosed;  // why some failure of it has no cause; else empty
  /// The evidence for each cause, on its way from a worker to the journal. gather_findings moves it
  /// to the run.
  std::vector<Finding> evidence;
  int distinct_calls = 0;             // up to its first failure; diagnosis begins with the fewest
  int crashed_experiments = 0;        // of its diagnosis, from which nothing was inferred
  std::vector<std::string> findings;  // the run's that explain it; gather_findings fills it in

  // What the gate goes by. Releases 1 and 2 have none of it.
  int tries = 0;                    // each in another process
  std::string calls;                // the release, a slash, and a checksum of the case's calls
  std::string wrong_answers;        // see judging/answers.hpp
  std::optional<Status> died_once;  // a crash or a timeout that another try did not repeat
  bool skipped_once = false;        // wholly or in part: its unlit control is wrong at times
  bool passes_alone = false;        // every try but the first passed, each in a new context
  int killed_from_outside = 0;      // workers that something else ended; those are no tries
};

struct DriverInfo {
  std::string api;  // "gl" or "gles1"
  std::string vendor;
  std::string renderer;
  std::string version;  // the whole GL_VERSION string
  int version_major = 0;
  int version_minor = 0;
  int max_lights = 0;
  bool software = false;
  std::string platform;               // "glfw", "egl", "osmesa" or "plugin"
  std::string device;                 // as `lightcts info` lists it
  std::string framebuffer;            // such as "R8G8B8A8"
  std::vector<std::string> features;  // the optional ones that cases use and the driver has
  /// What lightcts asked to have loaded, so that a reproducer can ask for the same.
  std::string egl_library, gl_library, plugin;
  std::vector<int> egl_display;        // its platform, its device's number or -1, its attributes
  std::vector<std::string> libraries;  // the driver's files that were really loaded
  std::string build;     // a checksum of their paths, sizes and times, which a rebuild changes
  std::string fallback;  // why the platform that was tried first was given up; else empty
};

}  // namespace lightcts::results
