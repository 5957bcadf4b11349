#pragma once
#include <functional>

#include "sim/capture/recording.h"
#include "tests/harness/bus_script.h"

namespace lcdsim::test {

/// Judges a file of these bytes, named "file" unless `request.path` gives another name.
[[nodiscard]] RunResult judge_file(std::string_view bytes, RecordingRequest request = {},
                                   const std::string& module = "jhd659");

[[nodiscard]] RecordingRequest at_rate(double hertz);
/// From words such as "e=CH1".
[[nodiscard]] RecordingRequest with_pins(const std::vector<std::string>& choices);

/// The text of the report's note on `topic`, or nothing.
[[nodiscard]] std::string note_on(const RunResult& result, const std::string& topic);
[[nodiscard]] std::optional<Picoseconds> worst(const RunResult& result, Rule rule);

/// Initialises, and writes "Hi there" with pulses of 200 ns set-up, 600 ns width and 400 ns hold.
[[nodiscard]] BusScript greeting(int bus_width = 8);
/// Fails the test unless `result` passes with the greeting's text and exactly its intervals.
void check_greeting(const RunResult& result);

/// One row of text for each change of the script, and one for its end.
[[nodiscard]] std::string rows_of(const BusScript& script,
                                  const std::function<std::string(Picoseconds, const Pins&)>& row);
/// RS, E and then DB4 to DB7 as digits, each after `separator`.
[[nodiscard]] std::string six_cells(const Pins& pins, const std::string& separator);

[[nodiscard]] std::string gzipped(std::string_view bytes);
using Members = std::vector<std::pair<std::string, std::string>>;
[[nodiscard]] std::string zipped(const Members& members);
[[nodiscard]] std::string as_utf16(std::string_view ascii, bool big_endian);

}  // namespace lcdsim::test
