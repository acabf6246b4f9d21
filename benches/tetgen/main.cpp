// Runs TetGen with the switches in the first argument, on the input that the second names. Its last
// line has the seconds, the number of tetrahedra, and a hash of them that ignores their order.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <random>
#include <string>
#include <vector>

#include "tetgen.h"

static const int SIDE = 50;

static void turn(double &x, double &y, double angle) {
    const double turned = x * std::cos(angle) - y * std::sin(angle);
    y = x * std::sin(angle) + y * std::cos(angle);
    x = turned;
}

static void add(std::vector<double> &all, double x, double y, double z, bool is_tilted) {
    if (is_tilted) turn(x, y, 0.3), turn(y, z, 0.7);
    all.insert(all.end(), {x, y, z});
}

// `random`, `grid`, `decimal`, `tilted`, or a file with three numbers a line.
static std::vector<double> cloud(const std::string &name) {
    std::vector<double> all;
    if (name == "random") {
        std::mt19937_64 random(1);
        while (all.size() < 3 * SIDE * SIDE * SIDE) all.push_back(std::ldexp(double(random() >> 11), -53));
    } else if (name == "grid" || name == "decimal" || name == "tilted") {
        const double step = name == "decimal" ? 0.1 : 1;
        for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
            add(all, i % SIDE * step, i / SIDE % SIDE * step, i / SIDE / SIDE * step, name == "tilted");
        }
    } else {
        std::ifstream file(name);
        for (double x, y, z; file >> x >> y >> z;) add(all, x, y, z, false);
        if (!file.eof()) all.clear();
    }
    return all;
}

// `solid` or `tilted-solid`: a cube around a smaller one, whose faces the mesh must hold.
static std::vector<double> solid(tetgenio &in, bool is_tilted) {
    static const int FACES[6][4] = {{0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}};
    std::vector<double> all;
    for (int i = 0; i < 16; i++) {
        const double low = i < 8 ? 0 : 0.3, side = i < 8 ? 1 : 0.1;
        add(all, low + side * (i & 1), low + side * (i >> 1 & 1), low + side * (i >> 2 & 1), is_tilted);
    }
    in.facetlist = new tetgenio::facet[in.numberoffacets = 12];
    for (int i = 0; i < 12; i++) {
        tetgenio::facet &facet = in.facetlist[i];
        tetgenio::init(&facet);
        facet.polygonlist = new tetgenio::polygon[facet.numberofpolygons = 1];
        facet.polygonlist->vertexlist = new int[facet.polygonlist->numberofvertices = 4];
        for (int j = 0; j < 4; j++) facet.polygonlist->vertexlist[j] = i / 6 * 8 + FACES[i % 6][j];
    }
    return all;
}

static uint64_t hash(const tetgenio &out) {
    uint64_t sum = 0;
    for (int i = 0; i < out.numberoftetrahedra; i++) {
        std::vector<int> corners(out.tetrahedronlist + 4 * i, out.tetrahedronlist + 4 * i + 4);
        std::sort(corners.begin(), corners.end());
        uint64_t own = 1;
        for (int corner : corners) own = (own ^ own >> 29 ^ uint64_t(corner)) * 0x9e3779b97f4a7c15u;
        sum += own ^ own >> 32;
    }
    return sum;
}

int main(int count, char **arguments) {
    if (count != 3) return std::fprintf(stderr, "error: give TetGen's switches, and one input\n"), 2;
    const std::string switches = arguments[1], name = arguments[2];
    tetgenio in, out;
    const std::vector<double> all = name == "solid" || name == "tilted-solid" ? solid(in, name != "solid") : cloud(name);
    if (all.empty()) return std::fprintf(stderr, "error: cannot read points from `%s`\n", name.c_str()), 2;
    in.numberofpoints = int(all.size() / 3);
    std::copy(all.begin(), all.end(), in.pointlist = new double[all.size()]);
    if (switches.find('w') != std::string::npos) {
        in.numberofpointattributes = 1;
        in.pointattributelist = new double[in.numberofpoints];
        for (int i = 0; i < in.numberofpoints; i++) in.pointattributelist[i] = i % 7 * 1e-5;
    }
    const auto start = std::chrono::steady_clock::now();
    if (tetrahedralize(switches.c_str(), &in, &out) != 0) return std::fprintf(stderr, "error: TetGen failed\n"), 1;
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::printf("%.3f %d %016llx\n", time.count(), out.numberoftetrahedra, (unsigned long long)hash(out));
}
