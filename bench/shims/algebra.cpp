// NTL, FLINT, M4RI and M4RIE behind one C interface. A job holds its operands in the peer's own
// types, so that only the operation is timed.

#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2X.h>
#include <NTL/lzz_pXFactoring.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <m4rie/m4rie.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

using Symbols = std::vector<uint32_t>;

struct Job {
    std::function<void()> run;
    std::function<Symbols()> result;
};

enum Operation { POLYNOMIAL_PRODUCT, FACTOR_DEGREES, FLINT_PRODUCT, FLINT_FACTORS, FLINT_WIDE_FACTORS, MATRIX_PRODUCT, ECHELON };
const uint32_t BYTE_MODULUS = 0x11d;

static NTL::GF2X bits(uint32_t integer) {
    NTL::GF2X polynomial;
    for (int bit = 0; bit < 32; bit++) SetCoeff(polynomial, bit, integer >> bit & 1);
    return polynomial;
}

static void set(NTL::GF2X &f, long i, uint32_t c) { SetCoeff(f, i, long(c)); }
static void set(NTL::zz_pX &f, long i, uint32_t c) { SetCoeff(f, i, long(c)); }
static void set(NTL::GF2EX &f, long i, uint32_t c) { SetCoeff(f, i, NTL::conv<NTL::GF2E>(bits(c))); }
static uint32_t get(NTL::GF2 c) { return rep(c); }
static uint32_t get(NTL::zz_p c) { return rep(c); }
static uint32_t get(const NTL::GF2E &c) { return IsZero(c) ? 0 : rep(c).xrep[0]; }

template <class P> static P polynomial(const Symbols &coefficients) {
    P f;
    for (size_t i = 0; i < coefficients.size(); i++) set(f, i, coefficients[i]);
    return f;
}

template <class P> static Job polynomial_product(const Symbols &a, const Symbols &b) {
    auto product = std::make_shared<P>();
    auto run = [product, f = polynomial<P>(a), g = polynomial<P>(b)] { mul(*product, f, g); };
    return {run, [product] {
                Symbols coefficients;
                for (long i = 0; i <= deg(*product); i++) coefficients.push_back(get(coeff(*product, i)));
                return coefficients;
            }};
}

template <class P> static Job factor_degrees(const Symbols &a) {
    auto factors = std::make_shared<NTL::Vec<NTL::Pair<P, long>>>();
    return {[factors, f = polynomial<P>(a)] { CanZass(*factors, f); },
            [factors] {
                Symbols degrees;
                for (auto &factor : *factors) degrees.insert(degrees.end(), factor.b, deg(factor.a));
                std::sort(degrees.begin(), degrees.end());
                return degrees;
            }};
}

static nmod_poly_struct *flint_polynomial(uint32_t q, const Symbols &coefficients) {
    auto f = new nmod_poly_struct;
    nmod_poly_init(f, q);
    for (size_t i = 0; i < coefficients.size(); i++) nmod_poly_set_coeff_ui(f, i, coefficients[i]);
    return f;
}

static Symbols flint_coefficients(const nmod_poly_struct *f) { return Symbols(f->coeffs, f->coeffs + f->length); }

static Job flint_product(uint32_t q, const Symbols &a, const Symbols &b) {
    auto f = flint_polynomial(q, a), g = flint_polynomial(q, b), product = flint_polynomial(q, {});
    return {[=] { nmod_poly_mul(product, f, g); }, [=] { return flint_coefficients(product); }};
}

// The result is the coefficients of each factor, in Evariste's order.
static Job flint_factors(uint32_t q, const Symbols &a) {
    auto f = flint_polynomial(q, a);
    auto factors = new nmod_poly_factor_struct;
    nmod_poly_factor_init(factors);
    return {[=] { factors->num = 0, nmod_poly_factor(factors, f); },
            [=] {
                std::vector<Symbols> list;
                for (slong i = 0; i < factors->num; i++) list.insert(list.end(), factors->exp[i], flint_coefficients(factors->p + i));
                std::sort(list.begin(), list.end(), [](const Symbols &x, const Symbols &y) {
                    if (x.size() != y.size()) return x.size() < y.size();
                    return std::lexicographical_compare(x.rbegin(), x.rend(), y.rbegin(), y.rend());
                });
                Symbols all;
                for (auto &factor : list) all.insert(all.end(), factor.begin(), factor.end());
                return all;
            }};
}

// Over GF(2^255 - 19). The result is the low 32 bits of each coefficient of the factors, sorted.
static Job flint_wide_factors(const Symbols &a) {
    auto field = new fmpz_mod_ctx_struct;
    fmpz_t p = {1};
    fmpz_mul_2exp(p, p, 255);
    fmpz_sub_ui(p, p, 19);
    fmpz_mod_ctx_init(field, p);
    auto f = new fmpz_mod_poly_struct;
    fmpz_mod_poly_init(f, field);
    for (size_t i = 0; i < a.size(); i++) fmpz_mod_poly_set_coeff_ui(f, i, a[i], field);
    auto factors = new fmpz_mod_poly_factor_struct;
    fmpz_mod_poly_factor_init(factors, field);
    return {[=] { factors->num = 0, fmpz_mod_poly_factor(factors, f, field); },
            [=] {
                Symbols all;
                for (slong i = 0; i < factors->num; i++)
                    for (slong j = 0; j < factors->poly[i].length; j++)
                        all.insert(all.end(), factors->exp[i], fmpz_fdiv_ui(factors->poly[i].coeffs + j, 1ul << 32));
                std::sort(all.begin(), all.end());
                return all;
            }};
}

// `make` gives a zero matrix. Elimination works in place, so `reduce` copies first, as Evariste does.
template <class Make, class Write, class Read, class Multiply, class Reduce>
static Job matrix_job(Operation operation, const Symbols &a, const Symbols &b, size_t size, Make make, Write write,
                      Read read, Multiply multiply, Reduce reduce) {
    auto left = make(), right = make(), result = make();
    for (size_t i = 0; i < size * size; i++) {
        write(left, i / size, i % size, a[i]);
        write(right, i / size, i % size, b[i]);
    }
    return {[=] { operation == ECHELON ? reduce(result, left) : multiply(result, left, right); },
            [=] {
                Symbols entries;
                for (size_t i = 0; i < size * size; i++) entries.push_back(read(result, i / size, i % size));
                return entries;
            }};
}

static Job matrix(Operation operation, uint32_t q, const Symbols &a, const Symbols &b, size_t size) {
    if (q == 2) {
        return matrix_job(
            operation, a, b, size, [=] { return mzd_init(size, size); }, mzd_write_bit, mzd_read_bit,
            [](mzd_t *c, mzd_t *x, mzd_t *y) { mzd_mul(c, x, y, 0); },
            [](mzd_t *c, mzd_t *x) { mzd_echelonize(mzd_copy(c, x), 1); });
    }
    if (q == 256) {
        gf2e *field = gf2e_init(BYTE_MODULUS);
        return matrix_job(
            operation, a, b, size, [=] { return mzed_init(field, size, size); }, mzed_write_elem, mzed_read_elem,
            [](mzed_t *c, mzed_t *x, mzed_t *y) { mzed_mul(c, x, y); },
            [](mzed_t *c, mzed_t *x) { mzed_echelonize(mzed_copy(c, x), 1); });
    }
    using M = nmod_mat_struct *;
    auto make = [=] {
        M zero = new nmod_mat_struct;
        nmod_mat_init(zero, size, size, q);
        return zero;
    };
    return matrix_job(
        operation, a, b, size, make, [](M m, size_t i, size_t j, uint32_t x) { nmod_mat_entry(m, i, j) = x; },
        [](M m, size_t i, size_t j) { return nmod_mat_entry(m, i, j); }, [](M c, M x, M y) { nmod_mat_mul(c, x, y); },
        [](M c, M x) { nmod_mat_set(c, x), nmod_mat_rref(c); });
}

// Jobs live until the process ends. q is 2, 256 or a prime, and NTL allows one prime at a time.
extern "C" Job *job_new(Operation operation, uint32_t q, const uint32_t *first, const uint32_t *second, size_t length,
                        size_t size) {
    Symbols a(first, first + length), b(second, second + length);
    if (operation >= MATRIX_PRODUCT) return new Job(matrix(operation, q, a, b, size));
    if (operation == FLINT_PRODUCT) return new Job(flint_product(q, a, b));
    if (operation == FLINT_FACTORS) return new Job(flint_factors(q, a));
    if (operation == FLINT_WIDE_FACTORS) return new Job(flint_wide_factors(a));
    if (q == 2) return new Job(polynomial_product<NTL::GF2X>(a, b));
    bool is_product = operation == POLYNOMIAL_PRODUCT;
    if (q == 256) {
        NTL::GF2E::init(bits(BYTE_MODULUS));
        return new Job(is_product ? polynomial_product<NTL::GF2EX>(a, b) : factor_degrees<NTL::GF2EX>(a));
    }
    NTL::zz_p::init(q);
    return new Job(is_product ? polynomial_product<NTL::zz_pX>(a, b) : factor_degrees<NTL::zz_pX>(a));
}

extern "C" void job_run(Job *job) { job->run(); }

extern "C" size_t job_result(Job *job, uint32_t *out, size_t room) {
    Symbols result = job->result();
    std::copy_n(result.begin(), std::min(room, result.size()), out);
    return result.size();
}
