/* Values of the kernels from an independent model, to the digits that it gave. */
#ifndef REFERENCE_KNOWN_VALUES_H
#define REFERENCE_KNOWN_VALUES_H

static const double known_at[] = {0.25, -0.5, 1.3, -2.75};

static const struct {
    const char *name;
    double tolerance, values[4];
} known[] = {
    {"L2Opt1", 1e-12, {0.800105438719, 0.5, 0, 0}},
    {"L2Opt2", 1e-12, {0.927380847394, 0.674413181578, -0.167267004449, 0}},
    {"L2Opt3", 1e-12, {0.888045656303, 0.619374060350, -0.212098532138, 0.069576277979}},
    {"L2Opt8", 1e-12, {0.902069686226, 0.639097035699, -0.196085473700, 0.083600307902}},
    {"L2Photo2", 1e-5, {0.84797, 0.59055, -0.08478, 0}},
    {"L2Photo3", 1e-5, {0.87606, 0.61543, -0.14287, 0.02515}},
    {"L2Photo8", 1e-5, {0.89699, 0.63374, -0.18995, 0.07317}},
    {"Linear", 1e-12, {0.75, 0.5, 0, 0}},
    {"Keys", 1e-12, {0.8671875, 0.5625, -0.0735, 0}},
    {"Cubic3", 1e-12, {0.88125, 0.6, -0.1302, 0.009375}},
};

#endif
