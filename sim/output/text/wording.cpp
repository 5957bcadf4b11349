#include "sim/output/text/wording.h"

#include <fmt/format.h>

#include <stdexcept>

#include "sim/output/text/advice.h"
#include "sim/output/text/diagnosis_fields.h"
#include "sim/output/text/transfer_text.h"
#include "sim/output/text/wording_table.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

struct IntervalWords {
  std::string_view name;
  std::string_view sentence;
};

constexpr std::array<IntervalWords, kTimingRules> kIntervalWords{{
    {"E cycle", "E rises again after {}"},
    {"E pulse width", "E is high for {}"},
    {"RS, R/W set-up", "RS or R/W changes {} before E rises"},
    {"RS, R/W hold", "RS or R/W changes {} after E falls"},
    {"data set-up", "DB changes {} before E falls"},
    {"data hold", "DB changes {} after E falls"},
    {"read data delay", "DB is sampled {} after E rises"},
    {"E rise time", "E takes {} to rise"},
    {"E fall time", "E takes {} to fall"},
}};

/// Fills the fields of one finding's sentences.
class Fields {
 public:
  Fields(const Finding& finding, const RunResult& run)
      : finding_(finding), run_(run), profile_(run.settings.profile) {}

  [[nodiscard]] std::string fill(std::string_view text) const {
    std::string result;
    for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
      const std::size_t close = text.find('}', open);
      result.append(text.substr(0, open)).append(field(text.substr(open + 1, close - open - 1)));
      text.remove_prefix(close + 1);
    }
    result.append(text);
    if (!result.empty())
      result[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(result[0])));
    return printable(result);
  }

 private:
  [[nodiscard]] std::string field(std::string_view name) const {
    if (const auto index = to_integer(name)) return finding_.details.at(*index);
    if (name == "module") return profile_.title;
    if (name == "measured") return measured();
    if (name == "-measured") return format_time(-finding_.measured.value());
    if (name == "required") return required();
    if (name == "required-cycles") return cycles_text(finding_.required.value(), run_);
    if (name == "at") return format_rough_time(finding_.at);
    if (name == "interval") return interval();
    if (name == "lengthen") return lengthen_advice(finding_, run_);
    if (name == "wait") return wait();
    if (name == "wait-advice") return wait_advice(finding_, run_);
    if (name == "transfer") return words(finding_.transfer);
    if (name == "previous") return words(finding_.previous);
    if (name == "data") return fmt::format("0x{:02X}", finding_.transfer.value().data);
    if (name == "expected") return fmt::format("0x{:02X}", finding_.expected_data.value());
    if (name == "power") return run_.settings.options.powered_for ? "power" : "the start";
    if (name == "read-hold") return format_time(profile_.read_hold);
    if (name == "init-waits") return init_waits();
    if (name == "undriven-lines") return undriven_lines();
    if (auto words = diagnosis_field(name, finding_, run_)) return *words;
    throw std::logic_error("no such field: " + std::string(name));
  }

  [[nodiscard]] std::string measured() const {
    std::string time = format_time(finding_.measured.value());
    if (finding_.uncertainty == Picoseconds{}) return time;
    return time + " ± " + format_rough_time(finding_.uncertainty);
  }

  [[nodiscard]] std::string required() const {
    const bool widened =
        index_of(finding_.rule) < kTimingRules && run_.settings.margin > Picoseconds{};
    return format_time(finding_.required.value()) + (widened ? " with --margin" : "");
  }

  [[nodiscard]] std::string words(const std::optional<Transfer>& transfer) const {
    return transfer ? transfer_text(*transfer, profile_.rom) : "an access";
  }

  [[nodiscard]] std::string interval() const {
    return replace_all(kIntervalWords.at(index_of(finding_.rule)).sentence, "{}", measured());
  }

  [[nodiscard]] std::string wait() const {
    const std::string start =
        fmt::format("An access comes {} after \"{}\"", measured(), words(finding_.previous));
    const std::string required = format_rough_time(finding_.required.value());
    if (finding_.rule == Rule::Busy) {
      return fmt::format("{}; {} is busy for {}{}", start, profile_.title, required,
                         finding_.undecided ? "" : " and drops it");
    }
    return fmt::format("{}, which needs an oscillator of {} or more; {} may run at {} and take {}",
                       start, format_frequency(lowest_allowed_fosc(finding_, run_)), profile_.title,
                       format_frequency(profile_.execution.lowest_fosc), required);
  }

  [[nodiscard]] std::string init_waits() const {
    const auto& waits = profile_.start_up.init_waits.value();
    return format_time(waits[0]) + " and " + format_time(waits[1]);
  }

  [[nodiscard]] std::string undriven_lines() const {
    const DataBus db = finding_.pulse.value().db;
    const unsigned open = (db.floating & 0x0F) == 0x0F ? 0x0F : 0;
    std::vector<std::string> lines;
    for (int line = 7; line >= 0; --line) {
      if ((((db.unknown | db.floating) & ~open) >> line & 1) != 0) {
        lines.push_back(fmt::format("DB{}", line));
      }
    }
    return join(lines, ", ");
  }

  const Finding& finding_;
  const RunResult& run_;
  const ModuleProfile& profile_;
};

}  // namespace

Wording describe(const Finding& finding, const RunResult& run) {
  const Fields fields(finding, run);
  const WordingTemplate sentences = wording_template(finding.cause);
  const std::string message = fields.fill(sentences.message);
  if (finding.undecided && finding.measured && finding.required) {
    return {"Undecided: " + message, fmt::format("Sample at {} or faster to settle it",
                                                 format_frequency(settling_rate(finding)))};
  }
  return {message, fields.fill(sentences.advice)};
}

Severity reported_severity(const Finding& finding) {
  if (!finding.undecided) return finding.severity;
  return finding.severity == Severity::Error ? Severity::Warning : Severity::Note;
}

std::string_view interval_name(Rule timing_rule) {
  return kIntervalWords.at(index_of(timing_rule)).name;
}

}  // namespace lcdsim
