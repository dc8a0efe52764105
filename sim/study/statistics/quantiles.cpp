#include "sim/study/statistics/quantiles.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>

namespace quaysim::study {
namespace {

// The size of long double depends on the processor, and results must not.
using PlainDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

}  // namespace

double student_t_above(double tail, double degrees_of_freedom) {
    return -quantile(boost::math::students_t_distribution<double, PlainDoubles>(degrees_of_freedom), tail);
}

double binomial_at_most(double hits, double trials, double chance) {
    return boost::math::ibetac(hits + 1, trials - hits, chance, PlainDoubles{});
}

double beta_quantile(double a, double b, double share) {
    return boost::math::ibeta_inv(a, b, share, PlainDoubles{});
}

}  // namespace quaysim::study
