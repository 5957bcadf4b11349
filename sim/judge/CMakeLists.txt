lcdsim_component(profile FOLDER profile USES lcdsim_support)
file(GLOB profiles CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/cpp_model/modules/*.toml")
lcdsim_embed(lcdsim_profile profile_files ${profiles})

lcdsim_component(diagnosis FOLDER diagnosis USES lcdsim_support)
lcdsim_component(adapters FOLDER adapters USES lcdsim_pins)
lcdsim_component(judge USES lcdsim_adapters lcdsim_diagnosis lcdsim_pins lcdsim_profile)
