package darknode.node.localnet;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenOutput;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.address.Address;
import darknode.chains.utxo.Outpoint;
import darknode.node.config.Manifest;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;

/** Takes each coin of a local network in and out again, side by side, and tells each step. */
public final class Demo {
    private static final int DEPOSIT_IN_RESERVES = 10;

    private final LocalNetwork network;
    private final Consumer<String> progress;

    /**
     * One coin's round trip, in base units.
     *
     * @param tokensLeft the user's balance at the end
     * @param received what the coin's own chain node shows at the user's address
     */
    public record Trip(
            String asset,
            int decimals,
            String software,
            Amount deposited,
            Amount depositFee,
            Amount mintFee,
            Amount minted,
            Amount burned,
            Amount burnFee,
            Amount payoutFee,
            Amount received,
            Amount tokensLeft,
            Outpoint deposit,
            Outpoint payout) {}

    public Demo(LocalNetwork network, Consumer<String> progress) {
        this.network = network;
        this.progress = progress;
    }

    public List<Trip> run() {
        try (Tasks tasks = new Tasks()) {
            return tasks.each(network.manifest().assets(), this::roundTrip);
        }
    }

    private Trip roundTrip(Manifest.Asset asset) {
        try (Traveller user = new Traveller(network, asset.symbol())) {
            Journey journey = new Journey(asset.symbol(), user, new RenClient(network.client(0)));
            return journey.run(asset.minimumReserve().times(DEPOSIT_IN_RESERVES));
        }
    }

    private final class Journey {
        private final String asset;
        private final int decimals;
        private final Traveller user;
        private final RenClient node;

        Journey(String asset, Traveller user, RenClient node) {
            this.asset = asset;
            this.decimals = network.manifest().decimals(asset);
            this.user = user;
            this.node = node;
        }

        Trip run(Amount amount) {
            Traveller.Paid deposit = deposit(amount);
            RenOutput approval = user.await(node, deposit.transaction());
            tell("approve", "the committee threshold-signed a mint of " + coins(approval.amount()));
            Bytes32 minting = user.mint(deposit, approval);
            Amount minted = user.tokens();
            tell("mint", "the gateway checked that signature and minted " + tokens(minted) + " in 0x" + minting);

            Amount burned = new Amount(minted.units().divide(BigInteger.TWO));
            Address home = user.newAddress();
            RenTransaction burn = user.burn(home.text(), burned);
            tell("burn", "burned " + tokens(burned) + " for " + home);
            RenOutput release = user.mineUntilDone(node, burn);
            Outpoint payout = release.payout()
                    .orElseThrow(() -> new LocalnetException("the burn was not paid: " + release.revert()));
            Amount received = user.confirmed(payout)
                    .filter(output -> output.script().equals(home.script()))
                    .orElseThrow(
                            () -> new LocalnetException("the " + asset + " chain does not show the payout " + payout))
                    .value();
            tell("payout", "a threshold-signed transaction paid " + coins(received) + ", confirmed in " + payout);

            Amount logged = burn.input().amount();
            return new Trip(
                    asset,
                    decimals,
                    network.description().asset(asset).software(),
                    amount,
                    approval.fees(),
                    approval.amount().minus(minted),
                    minted,
                    burned,
                    burned.minus(logged),
                    logged.minus(received),
                    received,
                    user.tokens(),
                    deposit.outpoint(),
                    payout);
        }

        private Traveller.Paid deposit(Amount amount) {
            Gateway gateway = user.newGateway();
            node.submitGateway(gateway, user.origin());
            tell(
                    "gateway",
                    "a quorum stored the deposit address " + user.origin().addressOf(gateway));
            Traveller.Paid deposit = user.pay(gateway, amount);
            tell("deposit", "paid " + coins(amount) + " in " + deposit.outpoint());
            for (int depth = 1; depth <= user.confirmations(); depth++) {
                user.faucet().mine(1);
                tell("confirm", depth + " of " + user.confirmations() + " confirmations");
            }
            return deposit;
        }

        private void tell(String step, String what) {
            progress.accept("%-4s %-8s %s".formatted(asset, step, what));
        }

        private String coins(Amount amount) {
            return amount.toCoins(decimals) + " " + asset;
        }

        private String tokens(Amount amount) {
            return amount.toCoins(decimals) + " ren" + asset;
        }
    }
}
