// Reads a min-cost flow problem, and prints the seconds and the cost of each of LEMON's two fastest algorithms.
// Input: the counts of vertices and arcs, each vertex's supply, then each arc's tail, head, capacity and cost.
#include <chrono>
#include <cstdio>
#include <vector>

#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

using Graph = lemon::SmartDigraph;

template <class Algorithm>
void measure(const char* name, const Graph& graph, const Graph::NodeMap<int>& supply,
             const Graph::ArcMap<int>& capacity, const Graph::ArcMap<long long>& cost) {
  Algorithm algorithm(graph);
  algorithm.supplyMap(supply).upperMap(capacity).costMap(cost);
  const auto start = std::chrono::steady_clock::now();
  const bool solved = algorithm.run() == Algorithm::OPTIMAL;
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("%s %f %lld\n", name, seconds.count(), solved ? algorithm.totalCost() : -1);
}

int main() {
  Graph graph;
  Graph::NodeMap<int> supply(graph);
  Graph::ArcMap<int> capacity(graph);
  Graph::ArcMap<long long> cost(graph);
  int vertices, arcs;
  if (std::scanf("%d %d", &vertices, &arcs) != 2) return 2;
  while (vertices-- > 0) {
    const auto vertex = graph.addNode();
    if (std::scanf("%d", &supply[vertex]) != 1) return 2;
  }
  while (arcs-- > 0) {
    int tail, head;
    if (std::scanf("%d %d", &tail, &head) != 2) return 2;
    const auto arc = graph.addArc(graph.nodeFromId(tail), graph.nodeFromId(head));
    if (std::scanf("%d %lld", &capacity[arc], &cost[arc]) != 2) return 2;
  }
  measure<lemon::NetworkSimplex<Graph, int, long long>>("NetworkSimplex", graph, supply, capacity, cost);
  measure<lemon::CostScaling<Graph, int, long long>>("CostScaling", graph, supply, capacity, cost);
}
