package dev.sojourn.model.rules.program;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a term comes to as a whole number m grows: a polynomial in m from some point on, or
 * something else.
 *
 * @param coefficients from the constant one up, the last not 0; none if it is no polynomial
 * @param from the least m from which this holds
 */
record Asymptote(List<Double> coefficients, double from) {
  static final int HIGHEST_DEGREE = 8;

  static Asymptote constant(double value, double from) {
    return new Asymptote(List.of(value), from);
  }

  static Asymptote other(double from) {
    return new Asymptote(List.of(), from);
  }

  static Asymptote polynomial(double from, double... coefficients) {
    int length = coefficients.length;
    while (length > 1 && coefficients[length - 1] == 0) {
      length--;
    }
    List<Double> kept = Arrays.stream(coefficients, 0, length).boxed().toList();
    return length > HIGHEST_DEGREE + 1 || !kept.stream().allMatch(Double::isFinite)
        ? other(from)
        : new Asymptote(kept, from);
  }

  boolean isPolynomial() {
    return !coefficients.isEmpty();
  }

  boolean isConstant() {
    return coefficients.size() == 1;
  }

  boolean is(double value) {
    return isConstant() && coefficient(0) == value;
  }

  int degree() {
    return coefficients.size() - 1;
  }

  double coefficient(int power) {
    return power < coefficients.size() ? coefficients.get(power) : 0;
  }

  double leading() {
    return coefficient(degree());
  }

  Asymptote notBefore(double point) {
    return point > from ? new Asymptote(coefficients, point) : this;
  }

  Asymptote withConstant(double value) {
    return polynomial(
        from,
        IntStream.rangeClosed(0, degree())
            .mapToDouble(k -> k == 0 ? value : coefficient(k))
            .toArray());
  }

  Asymptote plus(double factor, Asymptote that) {
    double[] sum = new double[Math.max(degree(), that.degree()) + 1];
    Arrays.setAll(sum, k -> coefficient(k) + factor * that.coefficient(k));
    return polynomial(Math.max(from, that.from), sum);
  }

  Asymptote times(Asymptote that) {
    if (!isPolynomial() || !that.isPolynomial()) {
      return other(Math.max(from, that.from));
    }
    double[] product = new double[degree() + that.degree() + 1];
    for (int i = 0; i <= degree(); i++) {
      for (int j = 0; j <= that.degree(); j++) {
        product[i + j] += coefficient(i) * that.coefficient(j);
      }
    }
    return polynomial(Math.max(from, that.from), product);
  }

  Asymptote over(double divisor) {
    return polynomial(from, coefficients.stream().mapToDouble(each -> each / divisor).toArray());
  }

  /**
   * From here on it has the sign of its leading coefficient. No positive root is above twice the
   * largest k-th root of |c(n − k) / c(n)| among the coefficients of the other sign (Kioustelidis
   * 1986), or above that root itself if there is only one such.
   */
  double keepsSignFrom() {
    double bound = 0;
    int opposed = 0;
    for (int k = 0; k < degree(); k++) {
      double ratio = -coefficient(k) / leading();
      if (ratio > 0) {
        opposed++;
        bound = Math.max(bound, Math.pow(ratio, 1.0 / (degree() - k)));
      }
    }
    if (opposed == 0 && (isConstant() || coefficient(0) != 0)) {
      return from;
    }
    return Math.max(from, Math.floor((opposed > 1 ? 2 : 1) * bound * (1 + 1e-12)) + 1);
  }
}
