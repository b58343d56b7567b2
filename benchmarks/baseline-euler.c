/* The yardstick for systems: bare solves with no statistics, by MUSCL-Hancock with the HLLC flux at a Courant number
 * of 0.9. With no arguments it solves Sod's tube on 400 cells to t = 0.2. With "2 N" it solves the mean case of
 * conf/cases/riemann-2d.conf on N × N cells, by dimensional splitting. Prints the CPU seconds of one solve. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST = 512, GHOSTS = 2, ALL = MOST + 2 * GHOSTS };
static const double GAMMA = 1.4;
/* v and across are the velocity and the momentum across a line, which only a plane has. */
typedef struct { double rho[ALL], u[ALL], v[ALL], p[ALL]; } Primitive;
typedef struct { double mass[ALL], momentum[ALL], across[ALL], energy[ALL]; } Conserved;
static Primitive cell, low, high;
static Conserved q, flux;
#define SPECIALISED static inline __attribute__((always_inline))

static inline double rise(const double *values, int i) {
  double left = values[i] - values[i - 1], right = values[i + 1] - values[i];
  double size = fmin(fmin(fabs(left), fabs(right)), fabs(left + right) / 4);
  return left * right > 0 ? copysign(size, left) : 0;
}

SPECIALISED void predict(int cells, int plane, double ratio) {
  for (int i = 0; i < cells + 2 * GHOSTS; i++) {
    cell.rho[i] = q.mass[i];
    cell.u[i] = q.momentum[i] / q.mass[i];
    if (plane) cell.v[i] = q.across[i] / q.mass[i];
    cell.p[i] = (GAMMA - 1) * (q.energy[i] - (q.momentum[i] * cell.u[i] + (plane ? q.across[i] * cell.v[i] : 0)) / 2);
  }
  for (int i = 1; i < cells + 2 * GHOSTS - 1; i++) {
    double a = rise(cell.rho, i), b = rise(cell.u, i), c = rise(cell.p, i);
    double rho = cell.rho[i] - ratio * (cell.u[i] * a + cell.rho[i] * b);
    double u = cell.u[i] - ratio * (cell.u[i] * b + c / cell.rho[i]);
    double p = cell.p[i] - ratio * (cell.u[i] * c + GAMMA * cell.p[i] * b);
    low.rho[i] = rho - a, low.u[i] = u - b, low.p[i] = p - c;
    high.rho[i] = rho + a, high.u[i] = u + b, high.p[i] = p + c;
    if (plane) {
      double d = rise(cell.v, i), v = cell.v[i] - ratio * cell.u[i] * d;
      low.v[i] = v - d, high.v[i] = v + d;
    }
  }
}

/* Writes the flux through each cell's left face, and returns the greatest wave speed. */
SPECIALISED double hllc(int cells, int plane) {
  double top = 0;
  for (int i = GHOSTS; i <= GHOSTS + cells; i++) {
    double r1 = high.rho[i - 1], u1 = high.u[i - 1], v1 = high.v[i - 1], p1 = high.p[i - 1];
    double r2 = low.rho[i], u2 = low.u[i], v2 = low.v[i], p2 = low.p[i];
    double sound = sqrt(GAMMA * fmax(p1 * r2, p2 * r1) / (r1 * r2));
    double s1 = fmin(u1, u2) - sound, s2 = fmax(u1, u2) + sound;
    double middle = (p2 - p1 + r1 * u1 * (s1 - u1) - r2 * u2 * (s2 - u2)) / (r1 * (s1 - u1) - r2 * (s2 - u2));
    int first = middle >= 0;
    double rho = first ? r1 : r2, u = first ? u1 : u2, v = !plane ? 0 : first ? v1 : v2, p = first ? p1 : p2;
    double passing = first ? fmin(s1, 0) : fmax(s2, 0), gain = (middle - u) / ((first ? s1 : s2) - middle);
    double enthalpy = GAMMA / (GAMMA - 1) * p + rho * (u * u + v * v) / 2, inner = rho * (1 + gain) * middle;
    flux.mass[i] = rho * (u + passing * gain);
    flux.momentum[i] = rho * u * u + p + passing * (inner - rho * u);
    if (plane) flux.across[i] = flux.mass[i] * v;
    flux.energy[i] = enthalpy * u + passing * (enthalpy * gain + inner * (middle - u));
    top = fmax(top, fmax(s2, -s1));
  }
  return top;
}

SPECIALISED double step(int cells, int plane, double ratio) {
  predict(cells, plane, ratio);
  double speed = hllc(cells, plane);
  for (int i = GHOSTS; i < GHOSTS + cells; i++) {
    q.mass[i] += ratio * (flux.mass[i] - flux.mass[i + 1]);
    q.momentum[i] += ratio * (flux.momentum[i] - flux.momentum[i + 1]);
    if (plane) q.across[i] += ratio * (flux.across[i] - flux.across[i + 1]);
    q.energy[i] += ratio * (flux.energy[i] - flux.energy[i + 1]);
  }
  return speed;
}

static double tube(void) {
  enum { CELLS = 400 };
  /* No wave reaches the ends, so the ghosts keep these values. */
  for (int i = 0; i < ALL; i++)
    q.mass[i] = i < GHOSTS + CELLS / 2 ? 1 : 0.125, q.momentum[i] = 0, q.energy[i] = i < GHOSTS + CELLS / 2 ? 2.5 : 0.25;
  for (double t = 0, speed = 2.5; t < 0.2 - 1e-12;) {
    double ratio = fmin(0.9 / speed, (0.2 - t) * CELLS);
    speed = step(CELLS, 0, ratio);
    t += ratio / CELLS;
  }
  return q.mass[240];
}

/* Density, the momenta along x and y, and energy; by y, then x. */
static double grid[4][MOST][ALL];

SPECIALISED double sweep(int cells, int axis, double ratio) {
  double *line[] = {q.mass, axis ? q.across : q.momentum, axis ? q.momentum : q.across, q.energy}, speed = 0;
  for (int j = 0; j < cells; j++) {
    for (int k = 0; k < 4; k++) {
      for (int i = 0; i < cells; i++) line[k][GHOSTS + i] = axis ? grid[k][i][j] : grid[k][j][i];
      for (int i = 0; i < GHOSTS; i++) line[k][i] = line[k][GHOSTS], line[k][GHOSTS + cells + i] = line[k][GHOSTS + cells - 1];
    }
    speed = fmax(speed, step(cells, 1, ratio));
    for (int k = 0; k < 4; k++)
      for (int i = 0; i < cells; i++) *(axis ? &grid[k][i][j] : &grid[k][j][i]) = line[k][GHOSTS + i];
  }
  return speed;
}

static double quadrants(int cells) {
  for (int j = 0; j < cells; j++)
    for (int i = 0; i < cells; i++) {
      int right = 2 * i >= cells, top = 2 * j >= cells;
      double rho = right != top ? 1 : top ? 0.5313 : 0.8, u = top > right ? 0.7276 : 0, v = right > top ? 0.7276 : 0;
      grid[0][j][i] = rho, grid[1][j][i] = rho * u, grid[2][j][i] = rho * v;
      grid[3][j][i] = (right && top ? 0.4 : 1) / (GAMMA - 1) + rho * (u * u + v * v) / 2;
    }
  int turn = 0;
  for (double t = 0, speed = 2.5; t < 0.25 - 1e-12; turn = !turn) {
    double ratio = fmin(0.9 / speed, (0.25 - t) * cells);
    speed = turn ? sweep(cells, 1, ratio) : 0;
    speed = fmax(speed, sweep(cells, 0, ratio));
    if (!turn) speed = fmax(speed, sweep(cells, 1, ratio));
    t += ratio / cells;
  }
  return grid[0][3 * cells / 4][3 * cells / 4];
}

int main(int count, char **words) {
  int cells = count > 2 && atoi(words[1]) == 2 ? atoi(words[2]) : 0, solves = 0;
  if (cells < 0 || cells > MOST) return fprintf(stderr, "A plane has at most %d cells along an axis.\n", MOST), 2;
  double density;
  clock_t start = clock();
  do density = cells ? quadrants(cells) : tube(), solves++;
  while (clock() - start < CLOCKS_PER_SEC);
  printf("%g %g\n", (double) (clock() - start) / CLOCKS_PER_SEC / solves, density);
}
