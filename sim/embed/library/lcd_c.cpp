#include "lcdsim/lcd_c.h"

#include <fmt/format.h>

#include "sim/embed/library/open_models.h"
#include "sim/support/flags.h"
#include "sim/support/text.h"
#include "sim/support/units.h"

namespace lcdsim {
namespace {

static_assert(LCDSIM_IDLE_LOW == static_cast<int>(Level::Low) &&
              LCDSIM_IDLE_HIGH == static_cast<int>(Level::High) &&
              LCDSIM_IDLE_FLOATING == static_cast<int>(Level::Floating));

thread_local std::string last_error;
thread_local std::string last_text;

const char* kept(std::string text) {
  last_text = std::move(text);
  return last_text.c_str();
}

std::string or_empty(const char* text) {
  return text == nullptr ? "" : text;
}

/// Runs `action` on the model of `handle`, and turns an exception into `on_failure`.
template <typename Result, typename Action>
Result with_model(int handle, Result on_failure, const Action& action) noexcept {
  OpenModel* const model = find_open_model(handle);
  try {
    if (model == nullptr) throw Error(fmt::format("{} is not an open model", handle));
    return action(*model);
  } catch (const std::exception& error) {
    last_error = printable(error.what());
    if (model != nullptr && !model->reported && model->failure.empty()) model->failure = last_error;
    return on_failure;
  }
}

Pins pins_of_masks(int high, int unknown, int floating) {
  const auto level = [&](int bit) {
    if ((unknown & bit) != 0) return Level::Unknown;
    return (floating & bit) != 0 ? Level::Floating : to_level((high & bit) != 0);
  };
  Pins pins{{level(LCDSIM_E), level(LCDSIM_E2)}, level(LCDSIM_RS), level(LCDSIM_RW)};
  for (int line = 0; line < 8; ++line) pins.db.set_line(line, level(1 << line));
  return pins;
}

Level idle_level(int idle) {
  if (idle != LCDSIM_IDLE_LOW && idle != LCDSIM_IDLE_HIGH && idle != LCDSIM_IDLE_FLOATING) {
    throw Error(fmt::format("{} is not an LCDSIM_IDLE_ value", idle));
  }
  return static_cast<Level>(idle);
}

/// The screen may still be looked at once the run has ended.
Lcd& advanced(OpenModel& model, long long time) {
  if (!model.lcd.finished()) model.lcd.advance(Picoseconds{time});
  return model.lcd;
}

}  // namespace
}  // namespace lcdsim

using lcdsim::OpenModel;
using lcdsim::Picoseconds;
using lcdsim::with_model;

int lcdsim_open(const char* module, const char* flags, const char* name) {
  try {
    lcdsim::Lcd lcd(lcdsim::or_empty(module), lcdsim::split_words(lcdsim::or_empty(flags)),
                    lcdsim::or_empty(name));
    return lcdsim::add_open_model(
        std::make_unique<OpenModel>(OpenModel{std::move(lcd), lcdsim::or_empty(name)}));
  } catch (const std::exception& error) {
    lcdsim::last_error = lcdsim::printable(error.what());
    return -1;
  }
}

void lcdsim_close(int lcd) {
  lcdsim::remove_open_model(lcd);
}

const char* lcdsim_error() {
  return lcdsim::last_error.c_str();
}

int lcdsim_apply(int lcd, long long time, int high, int unknown, int floating) {
  return with_model(lcd, -1, [&](OpenModel& model) {
    model.lcd.apply(Picoseconds{time}, lcdsim::pins_of_masks(high, unknown, floating));
    return 0;
  });
}

int lcdsim_apply_wires(int lcd, long long time, int high, int unknown, int floating, int idle) {
  return with_model(lcd, -1, [&](OpenModel& model) {
    model.lcd.apply_wires(Picoseconds{time}, lcdsim::pins_of_masks(high, unknown, floating),
                          lcdsim::idle_level(idle));
    return 0;
  });
}

int lcdsim_drive(int lcd, long long time) {
  return with_model(lcd, -1, [&](OpenModel& model) {
    const lcdsim::DataBus bus = model.lcd.drive(Picoseconds{time});
    return (~bus.floating & 0xFF) << 8 | bus.pulled_up();
  });
}

long long lcdsim_next_drive_change(int lcd, long long time) {
  return with_model(lcd, -1LL, [&](OpenModel& model) {
    return model.lcd.next_drive_change(Picoseconds{time}).value_or(Picoseconds{-1}).count();
  });
}

const char* lcdsim_row(int lcd, long long time, int number) {
  return with_model(lcd, "", [&](OpenModel& model) {
    return lcdsim::kept(lcdsim::advanced(model, time).row(number));
  });
}

const char* lcdsim_take_messages(int lcd) {
  return with_model(lcd, "", [](OpenModel& model) {
    std::string lines;
    for (const lcdsim::Message& message : model.lcd.take_messages()) {
      lines +=
          fmt::format("{}: {} {} at {}: {}\n", model.name, name_of(message.severity),
                      name_of(message.rule), lcdsim::format_rough_time(message.time), message.text);
    }
    return lcdsim::kept(lcdsim::printable(lines));
  });
}

int lcdsim_expect_row(int lcd, long long time, int number, const char* text) {
  return with_model(lcd, -1, [&](OpenModel& model) {
    lcdsim::advanced(model, time).expect_row(number, lcdsim::or_empty(text));
    return 0;
  });
}

int lcdsim_finish(int lcd, long long time) {
  with_model(lcd, false,
             [&](OpenModel& model) { return lcdsim::advanced(model, time).finished(); });
  return with_model<int>(lcd, LCDSIM_COULD_NOT_RUN, [](OpenModel& model) {
    const int status = model.conclude();
    if (!model.failure.empty()) throw lcdsim::Error(model.failure);
    return status;
  });
}

const char* lcdsim_report(int lcd) {
  return with_model(lcd, "", [](OpenModel& model) { return lcdsim::kept(model.report()); });
}

const char* lcdsim_json(int lcd) {
  return with_model(lcd, "", [](OpenModel& model) { return lcdsim::kept(model.lcd.json()); });
}
