// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuard} from "@openzeppelin/contracts/utils/ReentrancyGuard.sol";
import {GatewayRegistry} from "./GatewayRegistry.sol";
import {LockGateway} from "./LockGateway.sol";
import {MintGateway} from "./MintGateway.sol";
import {NativeCoin} from "./NativeCoin.sol";

/// @notice Claims an approval on a recipient's behalf. The payload names the recipient, so anyone may submit.
contract BasicBridge is ReentrancyGuard {
    using SafeERC20 for IERC20;

    GatewayRegistry private immutable REGISTRY;

    constructor(GatewayRegistry registry) {
        REGISTRY = registry;
    }

    receive() external payable {
        require(_reentrancyGuardEntered(), "the bridge takes coins only while it releases them");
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
        LockGateway gateway = LockGateway(REGISTRY.getLockGatewayBySymbol(symbol));
        require(address(gateway) != address(0), "this asset has no lock gateway");
        bytes32 pHash = keccak256(abi.encode(symbol, recipient));
        IERC20 token = IERC20(REGISTRY.getLockAssetBySymbol(symbol));
        if (address(token) == address(0)) {
            require(recipient != address(0), "the recipient cannot be the zero address");
            NativeCoin.pay(recipient, gateway.release(pHash, amount, nHash, sig));
        } else {
            // Some tokens take a fee on transfer, so only what arrived is passed on.
            uint256 held = token.balanceOf(address(this));
            gateway.release(pHash, amount, nHash, sig);
            token.safeTransfer(recipient, token.balanceOf(address(this)) - held);
        }
    }
}
