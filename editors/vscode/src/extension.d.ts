import { type ExtensionContext } from "vscode";
export declare function deactivate(): Promise<void>;
export declare function activate(context: ExtensionContext): Promise<void>;
