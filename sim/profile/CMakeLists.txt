lcdsim_component(profile
  SOURCES catalogue.cpp profile_reader.cpp toml_value.cpp
  USES lcdsim_support tomlplusplus::tomlplusplus)
file(GLOB profiles CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/cpp_model/modules/*.toml")
lcdsim_embed(lcdsim_profile profile_files ${profiles})
