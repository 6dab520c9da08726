// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {GatewayLedger} from "./GatewayLedger.sol";
import {GatewaySettings} from "./GatewaySettings.sol";

/// @notice Mints one asset's token on the committee's approvals, burns it for payouts, and refunds unpayable burns.
contract MintGateway is GatewaySettings {
    struct Route {
        bytes to;
        string chain;
        bytes payload;
    }

    mapping(uint256 burnCounter => Route) private _routes;

    event LogMint(address indexed to, uint256 amount, uint256 indexed counter, bytes32 indexed nHash);
    event LogBurn(bytes to, uint256 amount, uint256 indexed counter, bytes indexed indexedTo);
    event LogBurnToChain(
        string to,
        string chain,
        bytes payload,
        uint256 amount,
        uint256 indexed counter,
        string indexed indexedTo,
        string indexed indexedChain
    );

    constructor(bytes32 selectorHash_) GatewayLedger(selectorHash_) {}

    /// @notice Mints an approved amount: the fee to the fee recipient, and the rest to the caller.
    function mint(
        bytes32 pHash,
        uint256 amount,
        bytes32 nHash,
        bytes calldata sig
    ) external whenInitialized returns (uint256 received) {
        require(mintAuthority != address(0), "the gateway has no authority yet");
        require(!isMinted[nHash], "this transfer has already been minted");
        bytes32 sigHash = hashForSignature(pHash, amount, msg.sender, nHash);
        bytes32 legacyHash = _legacy_hashForSignature(pHash, amount, msg.sender, nHash);
        require(
            verifySignature(sigHash, sig) || _legacy_verifySignature(legacyHash, sig),
            "the signature does not approve this mint for this caller"
        );
        isMinted[nHash] = true;
        status[sigHash] = true;
        status[legacyHash] = true;

        received = _takeFee(amount, mintFee);
        _pay(msg.sender, received);
        emit LogMint(msg.sender, received, _recordMint(), nHash);
    }

    /// @notice Burns the caller's tokens for a payout to the address whose text is `to`.
    /// @return The amount logged, which is the burn less its fee.
    function burn(bytes calldata to, uint256 amount) external returns (uint256) {
        return _burn(to, "", "", amount, msg.sender);
    }

    function burn(string calldata to, uint256 amount) external returns (uint256) {
        return _burn(bytes(to), "", "", amount, msg.sender);
    }

    function burn(bytes calldata to, uint256 amount, address refundTo) external returns (uint256) {
        return _burn(to, "", "", amount, refundTo);
    }

    /// @notice Burns for a recipient on a named chain.
    function burnWithPayload(
        string calldata to,
        string calldata chain,
        bytes calldata payload,
        uint256 amount
    ) external returns (uint256) {
        return _burn(bytes(to), chain, payload, amount, msg.sender);
    }

    function burnWithPayload(
        string calldata to,
        string calldata chain,
        bytes calldata payload,
        uint256 amount,
        address refundTo
    ) external returns (uint256) {
        return _burn(bytes(to), chain, payload, amount, refundTo);
    }

    function getBurn(
        uint256 counter
    )
        external
        view
        returns (uint256 blockNumber, bytes memory to, uint256 amount, string memory chain, bytes memory payload)
    {
        amount = _burnAt(counter).amount;
        Route storage route = _routes[counter];
        return (_burnBlocks[counter], route.to, amount, route.chain, route.payload);
    }

    /// @notice All that a member polls, in one call.
    function snapshot()
        external
        view
        returns (
            uint256 burns,
            uint256 mints,
            uint256 supply,
            address authority,
            uint16 mintRate,
            uint16 burnRate,
            address recipient,
            uint256 fees
        )
    {
        supply = address(token) == address(0) ? 0 : token.totalSupply();
        return (
            _burnBlocks.length,
            _mintBlocks.length,
            supply,
            mintAuthority,
            mintFee,
            burnFee,
            feeRecipient,
            feesTaken
        );
    }

    // solhint-disable-next-line func-name-mixedcase
    function _legacy_hashForSignature(
        bytes32 pHash,
        uint256 amount,
        address to,
        bytes32 nHash
    ) public view returns (bytes32) {
        return keccak256(abi.encode(pHash, amount, address(token), to, nHash));
    }

    function _pay(address to, uint256 amount) internal override {
        token.mint(to, amount);
    }

    function _burn(
        bytes memory to,
        string memory chain,
        bytes memory payload,
        uint256 amount,
        address refundTo
    ) private whenInitialized returns (uint256 logged) {
        _checkRoute(to, chain, payload, refundTo);

        token.burn(msg.sender, amount);
        logged = _takeFee(amount, burnFee);
        require(logged > minimumBurnAmount, "the amount, less the fee, must exceed the minimum burn");

        uint256 counter = _recordBurn(refundTo, logged);
        _routes[counter] = Route(to, chain, payload);
        if (bytes(chain).length == 0 && payload.length == 0) {
            emit LogBurn(to, logged, counter, to);
        } else {
            emit LogBurnToChain(string(to), chain, payload, logged, counter, string(to), chain);
        }
        emit LogRefundAddress(counter, refundTo);
    }
}
