// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuard} from "@openzeppelin/contracts/utils/ReentrancyGuard.sol";
import {GatewayRegistry} from "./GatewayRegistry.sol";
import {ILockGateway} from "./ILockGateway.sol";
import {MintGateway} from "./MintGateway.sol";

/// @notice Claims an approval on a recipient's behalf. The payload names the recipient, so anyone may submit.
contract BasicBridge is ReentrancyGuard {
    using SafeERC20 for IERC20;

    GatewayRegistry private immutable REGISTRY;

    constructor(GatewayRegistry registry) {
        REGISTRY = registry;
    }

    function mint(
        string calldata symbol,
        address recipient,
        uint256 amount,
        bytes32 nHash,
        bytes calldata sig
    ) external nonReentrant {
        MintGateway gateway = MintGateway(REGISTRY.getMintGatewayBySymbol(symbol));
        require(address(gateway) != address(0), "this asset has no mint gateway");
        uint256 received = gateway.mint(keccak256(abi.encode(symbol, recipient)), amount, nHash, sig);
        IERC20(REGISTRY.getRenAssetBySymbol(symbol)).safeTransfer(recipient, received);
    }

    function release(
        string calldata symbol,
        address recipient,
        uint256 amount,
        bytes32 nHash,
        bytes calldata sig
    ) external nonReentrant {
        ILockGateway gateway = ILockGateway(REGISTRY.getLockGatewayBySymbol(symbol));
        require(address(gateway) != address(0), "this asset has no lock gateway");
        IERC20 token = IERC20(REGISTRY.getLockAssetBySymbol(symbol));
        // Some tokens take a fee on transfer, so only what arrived is passed on.
        uint256 held = token.balanceOf(address(this));
        gateway.release(keccak256(abi.encode(symbol, recipient)), amount, nHash, sig);
        token.safeTransfer(recipient, token.balanceOf(address(this)) - held);
    }
}
