/* The yardstick: first-order Burgers solves of the paper's size, with no random field and no statistics.
   Prints the CPU microseconds of one solve, and a sum that keeps the compiler from dropping the work. */
#include <math.h>
#include <stdio.h>
#include <time.h>

#define CELLS 200
#define SOLVES 100000

static const double WIDTH = 2.0 / CELLS, END = 1.1, COURANT = 0.9;
static double start[CELLS + 2], state[CELLS + 2], twice_flux[CELLS + 1];

/* Fills the Rusanov fluxes, and returns the greatest wave speed. */
static double fluxes(void) {
  double greatest = 0;
  for (int face = 0; face <= CELLS; face++) {
    double before = state[face], after = state[face + 1];
    double speed = fmax(fabs(before), fabs(after));
    twice_flux[face] = 0.5 * (before * before + after * after) + speed * (before - after);
    greatest = fmax(greatest, speed);
  }
  return greatest;
}

static double solve(double shift) {
  for (int cell = 0; cell < CELLS + 2; cell++) state[cell] = start[cell] + shift;
  for (double left = END; left > 0;) {
    double step = fmin(left, COURANT * WIDTH / fluxes());
    for (int cell = 1; cell <= CELLS; cell++) state[cell] += 0.5 * step / WIDTH * (twice_flux[cell - 1] - twice_flux[cell]);
    left -= step;
  }
  return state[CELLS / 2];
}

int main(void) {
  for (int cell = 0; cell < CELLS + 2; cell++) start[cell] = atan(1 - (cell - 0.5) * WIDTH);
  double total = 0;
  clock_t began = clock();
  for (int sample = 0; sample < SOLVES; sample++) total += solve(0.1 * sample / SOLVES - 0.05);
  printf("%g %g\n", 1e6 * (clock() - began) / CLOCKS_PER_SEC / SOLVES, total);
}
