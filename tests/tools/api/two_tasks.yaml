vehicles: 1
duration: [80, 80]
approach: [20, 50]
empty: [[0, 5], [5, 0]]
