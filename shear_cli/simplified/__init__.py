"""`shear simplified`: the closed forms of chapter 6, beside the finite elements."""
