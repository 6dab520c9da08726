package darknode.node.api.rest;

import darknode.base.Bytes;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import java.util.Optional;

/**
 * How a chain spells its addresses, for a page that derives one. It is read off the chain's own codec, so it holds for a
 * fork's table too, and a form that the chain does not write is absent.
 *
 * @param keyHash the Base58 prefix of P2PKH in hexadecimal, as {@code scriptHash} is of P2SH
 * @param segwit what comes before Bech32's separator
 * @param cashAddr what comes before CashAddr's colon
 */
record AddressForms(
        Optional<String> keyHash, Optional<String> scriptHash, Optional<String> segwit, Optional<String> cashAddr) {
    private static final String HASH = "00".repeat(20);
    private static final int HASH_AND_CHECKSUM = 24;

    static AddressForms of(AddressCodec codec) {
        Optional<Address> keyHash = codec.ofScript(Bytes.fromHex("76a914" + HASH + "88ac"));
        Optional<Address> scriptHash = codec.ofScript(Bytes.fromHex("a914" + HASH + "87"));
        return new AddressForms(
                keyHash.flatMap(AddressForms::base58Prefix),
                scriptHash.flatMap(AddressForms::base58Prefix),
                codec.ofScript(Bytes.fromHex("0014" + HASH)).flatMap(address -> before('1', address)),
                scriptHash.flatMap(address -> before(':', address)));
    }

    private static Optional<String> base58Prefix(Address address) {
        int length = address.decoded().size() - HASH_AND_CHECKSUM;
        return length > 0 ? Optional.of(address.decoded().slice(0, length).toHex()) : Optional.empty();
    }

    private static Optional<String> before(char separator, Address address) {
        int end = address.text().lastIndexOf(separator);
        return end > 0 ? Optional.of(address.text().substring(0, end)) : Optional.empty();
    }
}
