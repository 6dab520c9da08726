package darknode.bridge.work;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.burn.BurnId;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.schedule.Names;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.Plan;

/** A request to sign that names facts on chains, never a digest. Each member works out the digests for itself. */
public sealed interface Intent {
    int VERSION = 1;

    String asset();

    /** Approve the mint for this deposit. */
    record Mint(DepositHint deposit) implements Intent {
        @Override
        public String asset() {
            return deposit.gateway().asset();
        }
    }

    /** Approve what this burn earns at a gateway: its refund, or its mint or release on another host. */
    record Credit(String asset, BurnId burn) implements Intent {}

    /** Sign this vault transaction. */
    record Transact(String asset, Plan plan) implements Intent {}

    /** Hand the authority of the gateway with this number to the current key of this epoch. */
    record Rotate(String asset, int gateway, long epoch) implements Intent {}

    static Intent decode(Bytes encoded) {
        return Decoder.decode(encoded, VERSION, Intent::read);
    }

    static Intent read(Decoder in) {
        int kind = in.u8();
        return switch (kind) {
            case 1 -> new Mint(DepositHint.read(in));
            case 2 -> new Credit(Names.read(in), BurnId.read(in));
            case 3 -> new Transact(Names.read(in), Plan.read(in));
            case 4 -> new Rotate(Names.read(in), in.number(Terms.MAX_GATEWAYS), in.number());
            default -> throw new DecodeException("there is no intent of kind " + kind);
        };
    }

    default Bytes encode() {
        return Encoder.version(VERSION).value(this, Intent::write).toBytes();
    }

    default void write(Encoder out) {
        switch (this) {
            case Mint(DepositHint deposit) -> out.u8(1).value(deposit, DepositHint::write);
            case Credit(String asset, BurnId burn) -> out.u8(2).text(asset).value(burn, BurnId::write);
            case Transact(String asset, Plan plan) -> out.u8(3).text(asset).value(plan, Plan::write);
            case Rotate(String asset, int gateway, long epoch) ->
                out.u8(4).text(asset).number(gateway).number(epoch);
        }
    }
}
