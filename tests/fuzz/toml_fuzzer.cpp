// Text decoding, quantities, and TOML as a profile and as a scenario.
#include <algorithm>

#include "sim/judge/profile/profile_reader.h"
#include "sim/regression/scenario/scenario_reader.h"
#include "sim/support/text_file.h"
#include "sim/support/units.h"
#include "tests/fuzz/attempt.h"

using namespace lcdsim;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  std::string text;
  attempt([&] { text = decode_text({data, size}, "input"); });
  const std::string word = text.substr(0, text.find('\n'));
  attempt([&] { return format_time(parse_time(word, {})); });
  attempt([&] { return format_frequency(parse_frequency(word, {})); });
  attempt([&] { return parse_volts(word, {}); });

  // Documents name files, which must not lead out of the working folder.
  std::replace(text.begin(), text.end(), '/', '_');
  attempt([&] {
    const TomlValue document = parse_toml(text, "input");
    attempt([&] { return read_profile({document}); });
    return read_scenarios(document, "input", ".");
  });
  return 0;
}
