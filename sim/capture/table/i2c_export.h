#pragma once
#include "sim/capture/io/reader.h"
#include "sim/capture/io/stream.h"

namespace lcdsim::capture {

/// Whether a text that starts with `top` is the output of Saleae's or sigrok's I2C decoder.
[[nodiscard]] bool is_i2c_export(std::string_view top);

/// Gives SDA and SCL that carry the export's bytes, each all at once at the time that it began.
[[nodiscard]] std::unique_ptr<Reader> open_i2c_export(Stream text);

}  // namespace lcdsim::capture
