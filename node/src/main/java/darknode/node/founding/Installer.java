package darknode.node.founding;

import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.contracts.HostDeployment;
import darknode.contracts.HostPlan;
import darknode.contracts.MintGateway;
import java.util.List;

/** Puts a kind of gateway contract on a host, and later under the committee's key. */
public interface Installer {
    /** Darknode's own contracts, which end up with no owner. */
    Installer STANDARD = new Installer() {
        @Override
        public HostDeployment deploy(Wallet deployer, HostPlan plan) {
            return HostDeployment.deploy(deployer, plan);
        }

        @Override
        public void handOver(Wallet owner, List<MintGateway> gateways, Account committee) {
            owner.transactAll(gateways.stream()
                    .filter(gateway -> !gateway.authority().equals(committee))
                    .map(gateway -> gateway.updateMintAuthority(committee))
                    .toList());
            owner.transactAll(gateways.stream()
                    .filter(gateway -> !gateway.owner().equals(Account.ZERO))
                    .map(MintGateway::renounceOwnership)
                    .toList());
        }
    };

    HostDeployment deploy(Wallet deployer, HostPlan plan);

    /** May be run again after a failure. */
    void handOver(Wallet owner, List<MintGateway> gateways, Account committee);
}
