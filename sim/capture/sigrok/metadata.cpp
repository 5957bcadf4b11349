#include "sim/capture/sigrok/metadata.h"

#include <map>

#include "sim/support/text.h"
#include "sim/support/text_file.h"
#include "sim/support/units.h"

namespace lcdsim::capture {
namespace {

constexpr std::int64_t kLargestUnit = 128;

/// sigrok leaves the unit off a rate in hertz, and writes 0 for none.
void take_sample_rate(const std::string& value, const Place& place, FileFacts& facts) {
  if (value == "0" || to_lower(value) == "0 hz") return;
  const Frequency rate = parse_frequency(to_integer(value) ? value + "Hz" : value, place);
  facts.tick = 1e12L / rate.hertz;
  facts.sample_period = rate.period();
}

}  // namespace

SigrokMetadata parse_sigrok_metadata(std::string_view text, const std::string& source) {
  SigrokMetadata metadata;
  metadata.facts.format = "sigrok session";
  metadata.facts.timing = Timing::Sampled;
  metadata.facts.why_no_tick = "it states no sample rate";
  std::map<std::int64_t, std::string> probes;
  Place place{source + " (metadata)"};
  bool in_device = false;
  for (const std::string& untrimmed : split(text.substr(detect_encoding(text).mark), '\n')) {
    ++place.line;
    const std::string_view line = trim(untrimmed);
    if (starts_with(line, "[")) in_device = to_lower(line) == "[device 1]";
    const std::size_t equals = line.find('=');
    if (!in_device || equals == std::string_view::npos) continue;
    const std::string key = to_lower(trim(line.substr(0, equals)));
    const std::string value(trim(line.substr(equals + 1)));
    if (key == "capturefile") metadata.capture_file = value;
    if (key == "samplerate") take_sample_rate(value, place, metadata.facts);
    if (key == "unitsize") {
      const std::int64_t size = to_integer(value).value_or(0);
      if (size < 1 || size > kLargestUnit) throw Error(place, "unitsize is not from 1 to 128");
      metadata.unit_size = size;
    }
    if (starts_with(key, "probe")) probes[to_integer(key.substr(5)).value_or(0)] = value;
  }
  if (metadata.capture_file.empty() || metadata.unit_size == 0) {
    throw Error({source}, "this sigrok session has no logic channels; for analog ones, export CSV");
  }
  for (const auto& [number, name] : probes) {
    if (number < 1 || number > 8 * static_cast<std::int64_t>(metadata.unit_size)) continue;
    const auto bit = static_cast<std::size_t>(number - 1);
    metadata.facts.signals.push_back({{}, name_as_utf8(replace_all(name, "\\s", " ")), 0, 0, bit});
  }
  return metadata;
}

}  // namespace lcdsim::capture
