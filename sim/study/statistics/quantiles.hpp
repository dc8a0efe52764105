#pragma once

// The special functions that the statistics need. They have a file to themselves, as Boost.Math is large.

namespace quaysim::study {

/// The value that Student's t exceeds with probability `tail`.
double student_t_above(double tail, double degrees_of_freedom);

/// The chance of at most `hits` in `trials`, which must be more.
double binomial_at_most(double hits, double trials, double chance);

double beta_quantile(double a, double b, double share);

}  // namespace quaysim::study
