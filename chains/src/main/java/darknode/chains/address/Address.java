package darknode.chains.address;

import darknode.base.Bytes;

/**
 * An address that is valid on one network.
 *
 * @param text its spelling, tidied; a chain may have several for one script
 * @param script the output script that pays it
 * @param decoded the form that RenVM hashes: all the bytes of Base58, or a version and its hash or program
 */
public record Address(String text, AddressType type, Bytes script, Bytes decoded) {
    @Override
    public String toString() {
        return text;
    }
}
