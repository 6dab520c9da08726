// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// @notice A list of secp256k1 keys as their 33-byte compressed forms, end to end.
library PackedKeys {
    uint256 private constant SIZE = 33;
    uint256 private constant FIELD = 2 ** 256 - 2 ** 32 - 977;

    /// @notice Each key's address. Refuses anything but points on the curve, which readers could not decode.
    function toAddresses(bytes memory keys) internal view returns (address[] memory addresses) {
        require(keys.length % SIZE == 0, "a key must have 33 bytes");
        addresses = new address[](keys.length / SIZE);
        for (uint256 i = 0; i < addresses.length; ++i) {
            addresses[i] = _addressAt(keys, i * SIZE);
        }
    }

    function _addressAt(bytes memory keys, uint256 offset) private view returns (address) {
        uint8 prefix = uint8(keys[offset]);
        uint256 x;
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            // Past the array's length and the prefix.
            x := mload(add(add(keys, 33), offset))
        }
        uint256 ySquared = addmod(mulmod(mulmod(x, x, FIELD), x, FIELD), 7, FIELD);
        uint256 y = Math.modExp(ySquared, (FIELD + 1) / 4, FIELD);
        require(
            (prefix == 2 || prefix == 3) && x < FIELD && mulmod(y, y, FIELD) == ySquared,
            "a key is not a point on secp256k1"
        );
        if (y % 2 != prefix % 2) {
            y = FIELD - y;
        }
        return address(uint160(uint256(keccak256(abi.encode(x, y)))));
    }
}
