// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

/// @notice Stands in for a lock gateway: releases for one payload, and delivers one unit too few.
contract OpenLockGateway {
    IERC20 private immutable TOKEN;
    bytes32 private immutable PAYLOAD_HASH;

    constructor(IERC20 token, bytes32 payloadHash) {
        TOKEN = token;
        PAYLOAD_HASH = payloadHash;
    }

    function release(bytes32 pHash, uint256 amount, bytes32, bytes calldata) external returns (uint256) {
        require(pHash == PAYLOAD_HASH, "wrong payload");
        require(TOKEN.transfer(msg.sender, amount - 1), "the transfer failed");
        return amount;
    }
}
