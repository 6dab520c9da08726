package darknode.chains.address;

import darknode.base.Bytes;

/**
 * An address that is valid on one network.
 *
 * @param text the canonical spelling
 * @param script the output script that pays it
 * @param decoded the form that RenVM hashes: all 25 bytes of Base58, or a witness version and its program
 */
public record Address(String text, AddressType type, Bytes script, Bytes decoded) {
    @Override
    public String toString() {
        return text;
    }
}
