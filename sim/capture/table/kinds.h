#pragma once
#include <cstdint>
#include <string_view>

namespace lcdsim::capture {

enum class TimeColumn : std::uint8_t {
  ByHeading,  ///< Seconds, or the unit that its heading names, or sample numbers, or none at all.
  Sigrok,     ///< Absent, or whole numbers in a unit that follows from the sample rate.
  Ila,        ///< Three columns that count samples.
  OnChip,     ///< Called a time, but a sample number unless the user set a period.
};

enum class Values : std::uint8_t {
  Channels,  ///< Bits, buses or voltages, as the first rows show.
  Probes,    ///< A design's signals, with paths and ranges. Buses are hexadecimal unless stated.
  Volts,
};

/// One tool's CSV export. The rest of its layout is found by looking.
struct TableKind {
  std::string_view format;
  std::string_view marker;  ///< Part of TableHead::summary.
  TimeColumn time;
  Values values;
};

/// The first kind whose marker is in `summary`. The last is any table.
[[nodiscard]] const TableKind& find_table_kind(std::string_view summary);

/// Why a table that starts with `top` is of no use, or nothing.
[[nodiscard]] std::string_view table_refusal(std::string_view top);

}  // namespace lcdsim::capture
