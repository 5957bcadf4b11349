lcdsim_component(support USES lcdsim_model fmt::fmt tomlplusplus::tomlplusplus Threads::Threads)
