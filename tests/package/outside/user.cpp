// Uses the shared library, the model behind it, and the folder of HDL files.
#include <lcdsim/lcd.h>

#include <filesystem>

int main(int count, char** arguments) {
  lcdsim::Lcd lcd("jhd404a");
  lcd.finish();
  const bool as_expected = name_of(lcd.findings().at(0).rule) == "no-activity" &&
                           lcd.module().screen().text(3).size() == 40;
  return as_expected && count == 2 && std::filesystem::exists(arguments[1]) ? 0 : 1;
}
