#include "sim/cli/commands/recording_flags.h"

#include <fmt/format.h>

#include "sim/judge/profile/catalogue.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

std::optional<bool> either(const std::optional<std::string>& given, const std::string& flag,
                           std::string_view no, std::string_view yes) {
  if (!given) return std::nullopt;
  const std::string word = to_lower(trim(*given));
  if (word == no || word == yes) return word == yes;
  throw Error({flag}, fmt::format("{} is neither {} nor {}", quote(*given), no, yes));
}

/// An oscilloscope's times are negative before its trigger.
std::optional<Picoseconds> instant(const std::optional<std::string>& given,
                                   const std::string& flag) {
  if (!given) return std::nullopt;
  const std::string text(trim(*given));
  return starts_with(text, "-") ? -parse_time(text.substr(1), {flag}) : parse_time(text, {flag});
}

StartChoice checked(const StartChoice& start) {
  if (start.mid_stream == false && (start.four_bit || start.low_nibble_first)) {
    throw Error({"--start"},
                "at power-on the bus is 8 bits wide, so --bus-width and "
                "--first-nibble do not apply");
  }
  if (start.four_bit == false && start.low_nibble_first) {
    throw Error({"--first-nibble"}, "an 8-bit bus has no nibbles");
  }
  return start;
}

ModuleProfile stamped_profile(const Recording& recording, const std::string& module) {
  try {
    return find_profile(module);
  } catch (const Error&) {
    throw Error({recording.name()}, "was made with the profile " + quote(module) +
                                        ", which is not built in; name its file with --module");
  }
}

}  // namespace

Flags RecordingFlags::flags() {
  return {
      {"--pin", "ROLE=SIGNAL",
       "Where a pin is: e, e2, rs, rw, db, db0 to db7; sda, scl; ser, sck, latch", &pins_},
      adapter_flag(adapter_),
      {"--sample-rate", "FREQUENCY", "The sample rate, where the file states none", &sample_rate_},
      {"--timescale", "TIME", "The true length of one tick of a VCD or FST file", &timescale_},
      {"--start", "STATE", "power-on or mid-stream. Default: as the traffic shows", &start_},
      {"--bus-width", "BITS", "4 or 8, where a recording starts mid-stream", &bus_width_},
      {"--first-nibble", "HALF", "high or low: what the first whole pulse carries", &first_nibble_},
      {"--from", "TIME", "Judge the recording only from this time on", &from_},
      {"--to", "TIME", "Judge the recording only up to this time", &to_},
  };
}

RecordingRequest RecordingFlags::request(const std::string& path) const {
  RecordingRequest request{path, parse_pin_choices(pins_)};
  if (adapter_) request.adapter = parse_adapter(*adapter_, {"--adapter"});
  if (sample_rate_) request.sample_rate = parse_frequency(*sample_rate_, {"--sample-rate"});
  if (timescale_) request.timescale = parse_time(*timescale_, {"--timescale"});
  if (request.timescale == Picoseconds{}) throw Error({"--timescale"}, "must be 1 ps or more");
  request.start = checked({either(start_, "--start", "power-on", "mid-stream"),
                           either(bus_width_, "--bus-width", "8", "4"),
                           either(first_nibble_, "--first-nibble", "high", "low")});
  request.from = instant(from_, "--from");
  request.to = instant(to_, "--to");
  if (request.from && request.to && *request.to <= *request.from) {
    throw Error({"--to"}, "must be later than --from");
  }
  return request;
}

std::vector<BenchSettings> settings_for(const Recording& recording, const JudgeFlags& judge) {
  std::vector<BenchSettings> runs = judge.settings(recording.name());
  if (const auto module = recording.module(); module && judge.named_profiles().empty()) {
    runs.at(0).profile = stamped_profile(recording, *module);
  }
  for (BenchSettings& settings : runs) settings = recording.settle(std::move(settings));
  return runs;
}

}  // namespace lcdsim
