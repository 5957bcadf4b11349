lcdsim_component(pins USES lcdsim_support)
