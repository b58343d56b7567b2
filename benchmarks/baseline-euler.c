/* The yardstick for systems: bare solves of Sod's tube on 400 cells to t = 0.2, with no statistics. The scheme is
 * MUSCL-Hancock with the HLLC flux at a Courant number of 0.9. Prints the CPU seconds of one solve. */
#include <math.h>
#include <stdio.h>
#include <time.h>

enum { CELLS = 400, GHOSTS = 2, ALL = CELLS + 2 * GHOSTS, SOLVES = 1000 };
static const double GAMMA = 1.4;
typedef struct { double rho[ALL], u[ALL], p[ALL]; } Primitive;
typedef struct { double mass[ALL], momentum[ALL], energy[ALL]; } Conserved;
static Primitive cell, low, high;
static Conserved q, flux;

static inline double rise(const double *values, int i) {
  double left = values[i] - values[i - 1], right = values[i + 1] - values[i];
  double size = fmin(fmin(fabs(left), fabs(right)), fabs(left + right) / 4);
  return left * right > 0 ? copysign(size, left) : 0;
}

static void predict(double ratio) {
  for (int i = 0; i < ALL; i++) {
    cell.rho[i] = q.mass[i];
    cell.u[i] = q.momentum[i] / q.mass[i];
    cell.p[i] = (GAMMA - 1) * (q.energy[i] - q.momentum[i] * cell.u[i] / 2);
  }
  for (int i = 1; i < ALL - 1; i++) {
    double a = rise(cell.rho, i), b = rise(cell.u, i), c = rise(cell.p, i);
    double rho = cell.rho[i] - ratio * (cell.u[i] * a + cell.rho[i] * b);
    double u = cell.u[i] - ratio * (cell.u[i] * b + c / cell.rho[i]);
    double p = cell.p[i] - ratio * (cell.u[i] * c + GAMMA * cell.p[i] * b);
    low.rho[i] = rho - a, low.u[i] = u - b, low.p[i] = p - c;
    high.rho[i] = rho + a, high.u[i] = u + b, high.p[i] = p + c;
  }
}

/* Writes the flux through each cell's left face, and returns the greatest wave speed. */
static double hllc(void) {
  double top = 0;
  for (int i = GHOSTS; i <= GHOSTS + CELLS; i++) {
    double r1 = high.rho[i - 1], u1 = high.u[i - 1], p1 = high.p[i - 1], r2 = low.rho[i], u2 = low.u[i], p2 = low.p[i];
    double sound = sqrt(GAMMA * fmax(p1 * r2, p2 * r1) / (r1 * r2));
    double s1 = fmin(u1, u2) - sound, s2 = fmax(u1, u2) + sound;
    double middle = (p2 - p1 + r1 * u1 * (s1 - u1) - r2 * u2 * (s2 - u2)) / (r1 * (s1 - u1) - r2 * (s2 - u2));
    int first = middle >= 0;
    double rho = first ? r1 : r2, u = first ? u1 : u2, p = first ? p1 : p2;
    double passing = first ? fmin(s1, 0) : fmax(s2, 0), gain = (middle - u) / ((first ? s1 : s2) - middle);
    double enthalpy = GAMMA / (GAMMA - 1) * p + rho * u * u / 2, inner = rho * (1 + gain) * middle;
    flux.mass[i] = rho * (u + passing * gain);
    flux.momentum[i] = rho * u * u + p + passing * (inner - rho * u);
    flux.energy[i] = enthalpy * u + passing * (enthalpy * gain + inner * (middle - u));
    top = fmax(top, fmax(s2, -s1));
  }
  return top;
}

int main(void) {
  clock_t start = clock();
  for (int solve = 0; solve < SOLVES; solve++) {
    /* No wave reaches the ends, so the ghosts keep these values. */
    for (int i = 0; i < ALL; i++)
      q.mass[i] = i < ALL / 2 ? 1 : 0.125, q.momentum[i] = 0, q.energy[i] = i < ALL / 2 ? 2.5 : 0.25;
    for (double t = 0, speed = 2.5; t < 0.2 - 1e-12;) {
      double ratio = fmin(0.9 / speed, (0.2 - t) * CELLS);
      predict(ratio);
      speed = hllc();
      for (int i = GHOSTS; i < GHOSTS + CELLS; i++) {
        q.mass[i] += ratio * (flux.mass[i] - flux.mass[i + 1]);
        q.momentum[i] += ratio * (flux.momentum[i] - flux.momentum[i + 1]);
        q.energy[i] += ratio * (flux.energy[i] - flux.energy[i + 1]);
      }
      t += ratio / CELLS;
    }
  }
  printf("%g %g\n", (double) (clock() - start) / CLOCKS_PER_SEC / SOLVES, q.mass[240]);
}
