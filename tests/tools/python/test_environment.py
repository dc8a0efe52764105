"""quaysim/Dispatch-v0."""

import copy
import pickle
import warnings

import gymnasium
import numpy as np
import quaysim
from gymnasium.utils.env_checker import check_env
from harness import BUSY
from package_harness import PORT, PackageTest, every_kind

NAME = "quaysim/Dispatch-v0"


def play(env, act, **start):
    """Gives the sum of the rewards, and the last info."""
    observation, _ = env.reset(**start)
    total, is_over = 0, False
    while not is_over:
        observation, reward, is_over, _, info = env.step(act(observation, env.unwrapped.action_masks()))
        assert observation in env.observation_space
        total += reward
    return total, info


def by_observation(observation, mask):
    """Arbitrary, and upset by any change in what it sees."""
    allowed = np.flatnonzero(mask)
    return allowed[int(observation.view(np.uint32).sum()) % len(allowed)]


class Single(PackageTest):
    def test_gymnasiums_check(self):
        for name, scenario in every_kind():
            with self.subTest(name), warnings.catch_warnings():
                warnings.simplefilter("error")
                env = gymnasium.make(NAME, scenario=scenario).unwrapped
                self.assertIsNone(check_env(env))

    def test_the_ring_by_hand(self):
        env = gymnasium.make(NAME, scenario="example.json").unwrapped
        parts = env.split(env.reset()[0])
        np.testing.assert_allclose(parts["slots"][:, :4], [[1, 0, 0.2, 0.3], [1, 1, 0.5, 0.3]])
        self.assertEqual(env.action_masks().tolist(), [True, True, False])
        self.assertEqual(env.step(0)[1:], (-100, False, False, {"was_masked": False}))
        self.assertEqual(env.action_masks().tolist(), [False, True, False])
        _, reward, is_over, _, info = env.step(2)
        self.assertEqual((reward, is_over, info["was_masked"], info["makespan_s"]), (-80, True, True, 180))
        self.assertRaises(gymnasium.error.ResetNeeded, env.step, 0)

    def test_any_actions_end_the_episode_and_add_up(self):
        for name, scenario in every_kind():
            env = gymnasium.make(NAME, scenario=scenario, may_wait=True)
            env.action_space.seed(1)
            space = env.action_space
            for act in (lambda *_, space=space: space.sample(), lambda _, mask: len(mask) - 1, lambda *_: -7):
                with self.subTest(name):
                    total, info = play(env, act)
                    self.assertAlmostEqual(total, -info["vessel_turnaround_s" if name == "vessels" else "makespan_s"], 6)
                    self.assertGreaterEqual(info["makespan_s"], info["lower_bound_s"])

    def test_waiting_is_offered_only_on_request(self):
        for may_wait in (False, True):
            env = quaysim.DispatchEnv(quaysim.load("example.json", {"fleet.size": 2}), may_wait=may_wait)
            env.reset()
            env.step(0)
            self.assertEqual(env.action_masks().tolist(), [False, True, may_wait])

    def test_other_measures(self):
        for scenario, measure, sign in ((BUSY, "lower_bound_s", -1), (PORT, "makespan_s", -1), (PORT, "vessel_on_time_pct", 1)):
            env = quaysim.DispatchEnv(scenario, measure=measure)
            total, _ = play(env, lambda *_, env=env: env.advice())
            self.assertAlmostEqual(total, sign * quaysim.run(scenario, runs=1).runs[measure][0], 6)
        self.assertRaises(quaysim.InputError, quaysim.DispatchEnv, BUSY, measure="happiness")

    def test_a_built_in_policy_gives_the_commands_makespan(self):
        for name, kind in every_kind():
            for policy in ("fifo", "nearest", "inventory", "lookahead", "rolling"):
                scenario = quaysim.load(kind, {"dispatch.policy": policy})
                env = quaysim.DispatchEnv(scenario)
                with self.subTest(name, policy=policy):
                    _, info = play(env, lambda *_, env=env: env.advice(), seed=5, options={"run": 2})
                    self.assertEqual(info["makespan_s"], quaysim.run(scenario, runs=3, seed=5).runs["makespan_s"][2])

    def test_an_agent_in_a_study_does_as_in_the_environment(self):
        for name, scenario in every_kind():
            may_wait = name != "free"
            env = quaysim.DispatchEnv(scenario, may_wait=may_wait)
            trained = quaysim.load(scenario, {"dispatch.policy": quaysim.Agent(by_observation, may_wait=may_wait)})
            with self.subTest(name):
                self.assertEqual([play(env, by_observation)[1]["makespan_s"] for _ in range(3)],
                                 quaysim.run(trained, runs=3).runs["makespan_s"].tolist())

    def test_scenarios_go_to_other_processes(self):
        scenario = quaysim.load(BUSY, {"fleet.size": 3})
        expected = play(quaysim.DispatchEnv(scenario), by_observation)
        for twin in (copy.deepcopy(scenario), pickle.loads(pickle.dumps(scenario))):
            self.assertEqual(play(quaysim.DispatchEnv(twin), by_observation), expected)
        envs = gymnasium.make_vec(NAME, 2, "async", {"context": "spawn"}, scenario=scenario)
        self.addCleanup(envs.close)
        np.testing.assert_array_equal(envs.reset(seed=1)[0][0], quaysim.DispatchEnv(scenario).reset(seed=1)[0])


class Vector(PackageTest):
    def test_its_episodes_are_the_single_ones(self):
        for scenario in (BUSY, PORT):
            envs = gymnasium.make_vec(NAME, 3, scenario=scenario)
            self.assertIsInstance(envs, quaysim.DispatchVectorEnv)
            observations, info = envs.reset(seed=9)
            runs, totals, found = info["run"].copy(), np.zeros(3), {}
            while len(found) < 7:
                actions = [by_observation(*pair) for pair in zip(observations, envs.action_masks(), strict=True)]
                observations, rewards, ended, _, info = envs.step(np.array(actions))
                self.assertIn(observations, envs.observation_space)
                runs = np.where(info.get("_run", False), info.get("run", 0), runs)
                totals += rewards
                for which in np.flatnonzero(ended):
                    found[int(runs[which])] = (totals[which], info["makespan_s"][which])
                    totals[which] = 0
            env = quaysim.DispatchEnv(scenario)
            for run, outcome in found.items():
                total, info = play(env, by_observation, seed=9, options={"run": run})
                self.assertEqual(outcome, (total, info["makespan_s"]))

    def test_episodes_may_share_a_run(self):
        envs = quaysim.DispatchVectorEnv(3, BUSY)
        envs.reset(options={"run": [4, 4, 1]})
        for _ in range(20):
            observations = envs.step([0, 0, 0])[0]
        self.assertEqual([np.array_equal(observations[0], other) for other in observations], [True, True, False])
        self.assertEqual(envs.reset()[1]["run"].tolist(), [5, 6, 7])
        self.assertRaises(ValueError, envs.reset, options={"run": [1, 2]})

    def test_bad_actions(self):
        envs = quaysim.DispatchVectorEnv(2, BUSY)
        self.assertRaises(gymnasium.error.ResetNeeded, envs.step, [0, 0])
        envs.reset()
        self.assertRaises(ValueError, envs.step, [0])
        self.assertRaises(TypeError, envs.step, [0.5, 0])
