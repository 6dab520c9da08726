package darknode.chains.bitcoin;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.address.Address;
import darknode.chains.address.AddressType;
import java.util.Arrays;
import java.util.Optional;
import org.bitcoinj.base.Bech32;

/** The content of a segwit address (BIP173 and BIP350). bitcoinj's own class knows only Bitcoin's prefixes. */
record WitnessProgram(int version, Bytes program) {
    private static final int MAX_VERSION = 16;

    static WitnessProgram of(Bech32.Bech32Data data) {
        byte[] groups = data.bytes();
        if (groups.length == 0 || groups[0] > MAX_VERSION) {
            throw new DecodeException("the address has no valid witness version");
        }
        if (data.encoding != checksumFor(groups[0])) {
            throw new DecodeException("the address has the wrong kind of checksum for witness version " + groups[0]);
        }
        byte[] program = new Groups(Arrays.copyOfRange(groups, 1, groups.length)).decode5to8();
        return new WitnessProgram(groups[0], Bytes.of(program));
    }

    /** Empty for the versions and lengths that have no meaning yet: anyone could spend what is paid to them. */
    Optional<AddressType> type() {
        if (version == 0 && program.size() == ForkAddresses.HASH_SIZE) {
            return Optional.of(AddressType.P2WPKH);
        }
        if (version > 1 || program.size() != Bytes32.SIZE) {
            return Optional.empty();
        }
        return Optional.of(version == 0 ? AddressType.P2WSH : AddressType.P2TR);
    }

    Address toAddress(String prefix) {
        AddressType type = type().orElseThrow(() -> new DecodeException(
                version > 1
                        ? "the address has the unknown witness version " + version
                        : "the address has a " + program.size() + "-byte program, unknown in witness version "
                                + version));
        Bytes versionByte = Bytes.of(new byte[] {(byte) version});
        // A round trip is the only way in which bitcoinj offers its regrouping into five bits.
        Bytes groups = Bytes.of(Bech32.decode(Bech32.encodeBytes(Bech32.Encoding.BECH32, prefix, program.toArray()))
                .bytes());
        String text = Bech32.encode(
                checksumFor(version),
                prefix,
                new Groups(Bytes.concat(versionByte, groups).toArray()));
        return new Address(text, type, script(), Bytes.concat(versionByte, program));
    }

    Bytes script() {
        return Scripts.payToWitness(version, program);
    }

    private static Bech32.Encoding checksumFor(int version) {
        return version == 0 ? Bech32.Encoding.BECH32 : Bech32.Encoding.BECH32M;
    }

    private static final class Groups extends Bech32.Bech32Bytes {
        Groups(byte[] fiveBitGroups) {
            super(fiveBitGroups);
        }
    }
}
