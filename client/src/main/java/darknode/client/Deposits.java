package darknode.client;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Purpose;
import darknode.bridge.renvm.Origin;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.RefundPath;
import darknode.client.http.RequestRefused;
import darknode.contracts.MintGateway;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Opens and resumes the deposit addresses of a {@link BridgeClient}, for one coin. */
record Deposits(
        String asset,
        String host,
        Origin origin,
        MintGateway contract,
        Supplier<Authority> authority,
        RegistryView registry,
        RestApi api) {
    private static final String RETIRED =
            "its key has been retired. What it has been paid is minted once the committee has swept it; use a new address from now on";

    LockAndMint open(Account to, Bytes payload, Bytes32 nonce, Gateway.Type type, Optional<RefundPath> refund) {
        if (type.isDirect()) {
            throw new IllegalArgumentException(
                    "a payment to the vault's own address is not registered; use directMint");
        }
        Gateway gateway = new Gateway(asset, host, to, nonce, payload, keyFor(type), type, refund);
        register(gateway);
        return handle(gateway, Optional.empty());
    }

    LockAndMint resume(GatewayJson.Saved saved) {
        Gateway gateway = saved.gateway();
        saved.addressOn(origin);
        try {
            register(gateway);
            boolean retired = registry.keysInUse().isRetired(gateway.key());
            return handle(gateway, retired ? Optional.of(RETIRED) : Optional.empty());
        } catch (RequestRefused refusal) {
            gateway.refund().ifPresent(_ -> registerWornOut(gateway));
            return handle(gateway, Optional.of(String.valueOf(refusal.getMessage())));
        }
    }

    DirectMint direct(Account to, Bytes32 networkId) {
        Purpose.Mint purpose = new Purpose.Mint(host, to);
        authority.get().requireCommittee(asset, host);
        // Under another network's magic the coins would be lost, so this mistake is worth a question.
        api.networkId().filter(id -> !id.equals(networkId)).ifPresent(id -> {
            throw new IllegalArgumentException("the node serves the network " + id + ", not " + networkId);
        });
        GroupKeys keys = registry.keysInUse();
        Lock vault = keys.vaults(origin.rules()).getFirst();
        if (!keys.takesDirectDeposits(vault)) {
            throw new IllegalArgumentException(
                    "this network takes deposits with no registration only from its next rotation");
        }
        Gateway gateway = Gateway.direct(asset, purpose, vault);
        return new DirectMint(
                gateway, origin.addressOf(gateway), purpose.encode(networkId), contract, authority, api, this::vaults);
    }

    RefundPath refundAfter(PublicKey key, int blocks) {
        if (blocks < 1) {
            throw new IllegalArgumentException("a refund waits for at least one block");
        }
        return origin.rules().scripts().hasRelativeLocks()
                ? new RefundPath(key, true, blocks)
                : new RefundPath(key, false, Math.clamp(api.height(asset) + (long) blocks, 1, Integer.MAX_VALUE));
    }

    private List<Address> vaults() {
        return registry.recentKeys().vaults(origin.rules()).stream()
                .map(origin::addressOf)
                .toList();
    }

    private PublicKey keyFor(Gateway.Type type) {
        GroupKeys keys = registry.keysInUse();
        return (type == Gateway.Type.TAPROOT ? keys.schnorr() : keys.ecdsa())
                .stream()
                        .findFirst()
                        .orElseThrow(() ->
                                new IllegalArgumentException("this network gets its Taproot key at its next rotation"));
    }

    private void register(Gateway gateway) {
        Address address = GatewayAddress.of(gateway, origin);
        authority.get().requireCommittee(asset, host);
        api.register(gateway, address);
    }

    /** Nodes that have lost its parameters need them for the deposits that it has had. */
    private void registerWornOut(Gateway gateway) {
        try {
            api.registerPaid(gateway, origin.addressOf(gateway));
        } catch (RequestRefused _) {
            // The first refusal had another cause, and the handle's warning gives it.
        }
    }

    private LockAndMint handle(Gateway gateway, Optional<String> warning) {
        return new LockAndMint(gateway, origin.addressOf(gateway), contract, authority, api, warning);
    }
}
