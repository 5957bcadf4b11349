#include "tests/capture/recorded.h"

#include <zip.h>
#include <zlib.h>

#include "sim/judge/profile/catalogue.h"
#include "sim/output/text/setup_wording.h"
#include "sim/support/text.h"
#include "tests/harness/catch.h"
#include "tests/harness/program.h"

namespace lcdsim::test {

RunResult judge_file(std::string_view bytes, RecordingRequest request, const std::string& module) {
  const Workspace folder;
  request.path = folder.write(request.path.empty() ? "file" : request.path, bytes);
  const Recording recording(request);
  BenchSettings settings;
  settings.profile = find_profile(module);
  Bench bench(recording.settle(settings));
  recording.play(bench);
  return bench.finish();
}

RecordingRequest at_rate(double hertz) {
  return {"", {}, Frequency{hertz}};
}

RecordingRequest with_pins(const std::vector<std::string>& choices) {
  RecordingRequest request;
  for (const std::string& choice : choices) {
    const std::vector<std::string> parts = split(choice, '=');
    request.pins.push_back({parse_pin_role(parts[0], {}), parts[1], {"--pin"}});
  }
  return request;
}

std::string note_on(const RunResult& result, const std::string& topic) {
  for (const SetupLine& note : describe_setup(result.setup)) {
    if (note.topic == topic) return note.text;
  }
  return "";
}

std::optional<Picoseconds> worst(const RunResult& result, Rule rule) {
  return result.margins.at(index_of(rule)).worst;
}

BusScript greeting(int bus_width) {
  BusScript script(bus_width);
  script.initialise().text("Hi there");
  return script;
}

void check_greeting(const RunResult& result) {
  CHECK(result.verdict == Verdict::Pass);
  CHECK(fired(result.findings).empty());
  CHECK(row_of(result.screen, 0) == "Hi there");
  CHECK(worst(result, Rule::AddressSetup).value().count() == 200'000);
  CHECK(worst(result, Rule::EnableWidth).value().count() == 600'000);
  CHECK(worst(result, Rule::DataSetup).value().count() == 800'000);
}

std::string rows_of(const BusScript& script,
                    const std::function<std::string(Picoseconds, const Pins&)>& row) {
  std::string text;
  for (const auto& [time, pins] : script.changes()) text += row(time, pins) + "\n";
  return text + row(script.now(), script.pins()) + "\n";
}

std::string six_cells(const Pins& pins, const std::string& separator) {
  std::string text;
  for (const Level level :
       {pins.rs, pins.e[0], pins.db.line(4), pins.db.line(5), pins.db.line(6), pins.db.line(7)}) {
    text += separator + (level == Level::High ? "1" : "0");
  }
  return text;
}

std::string gzipped(std::string_view bytes) {
  const Workspace folder;
  gzFile file = gzopen(folder.path("packed").c_str(), "wb");
  gzwrite(file, bytes.data(), bytes.size());
  gzclose(file);
  return folder.read("packed");
}

std::string zipped(const Members& members) {
  const Workspace folder;
  zip_t* archive = zip_open(folder.path("packed").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, bytes] : members) {
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0),
                 0);
  }
  zip_close(archive);
  return folder.read("packed");
}

std::string as_utf16(std::string_view ascii, bool big_endian) {
  std::string bytes;
  for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

}  // namespace lcdsim::test
