from hypothesis import HealthCheck, settings

from legacy_batch.workers import limit_blas_threads
from tests.helpers import THOROUGH

limit_blas_threads()
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=600 if THOROUGH else 40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
