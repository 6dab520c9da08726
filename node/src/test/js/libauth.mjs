// Judges Bitcoin Cash transactions and addresses with other people's code. Reads a request from standard input.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import {
    binToHex,
    cashAddressToLockingBytecode,
    createVirtualMachineBCH,
    decodeTransaction,
    hexToBin,
} from "@bitauth/libauth";

const { BitcoinCash, Zcash } = createRequire(import.meta.url)("@renproject/chains-bitcoin");
const machine = createVirtualMachineBCH(true);
const request = JSON.parse(readFileSync(0, "utf8"));

const verdictOn = ({ raw, spent }) => {
    const sourceOutputs = spent.map(({ value, script }) => ({
        valueSatoshis: BigInt(value),
        lockingBytecode: hexToBin(script),
    }));
    const verdict = machine.verify({ transaction: decodeTransaction(hexToBin(raw)), sourceOutputs });
    return verdict === true ? "valid" : verdict;
};

const hashedBy = (Chain) => (address) => binToHex(new Chain({ network: "mainnet" }).addressToBytes(address));

console.log(
    JSON.stringify({
        verdicts: request.transactions?.map(verdictOn),
        scripts: request.scriptsOf?.map((address) => binToHex(cashAddressToLockingBytecode(address).bytecode)),
        cashBytes: request.cashBytesOf?.map(hashedBy(BitcoinCash)),
        zcashBytes: request.zcashBytesOf?.map(hashedBy(Zcash)),
    }),
);
