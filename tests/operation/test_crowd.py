import pytest

from tests.made_up.market import catalogue, offer_file
from tests.operation.crowd import crowd, two_states


@pytest.mark.slow
def test_fifty_clients_on_two_servers_see_old_or_new_figures_and_never_a_mixture(installation, tmp_path):
    servers = [installation.serve(), installation.serve()]
    states = two_states(tmp_path, [offer_file(*catalogue(200, seed=seed)) for seed in (1, 2)])
    assert set(crowd(installation, servers, states, clients=50, seconds=5).seen) == {"a", "b"}
    assert installation.log_file.read_text() == ""
