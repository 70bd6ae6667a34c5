/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.operator.input.Printable;
import org.circuitpce.tools.bench.BenchCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(name = "pce-tools", mixinStandardHelpOptions = true,
    subcommands = {SimulateCommand.class, ImportCommand.class, DemoCommand.class, BenchCommand.class},
    description = "Tools for trying and testing Circuit PCE.")
public final class Tools {
    private Tools() {
    }

    public static void main(String[] arguments) {
        // Whatever the locale, which may not be able to spell an LSP's name.
        System.exit(commandLine().setOut(utf8(FileDescriptor.out)).setErr(utf8(FileDescriptor.err)).execute(arguments));
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    /** What a user can put right is reported in one line, without a stack trace. */
    public static CommandLine commandLine() {
        return new CommandLine(new Tools()).setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(InetAddress.class, text -> Addresses.parse(text)
                .orElseThrow(() -> new CommandLine.TypeConversionException("'" + text + "' is not an IP address")))
            .setExecutionExceptionHandler((failure, command, parsed) -> {
                if (!(failure instanceof IOException)) {
                    throw failure;
                }
                command.getErr().println(command.getCommandName() + ": " + Printable.of(failure.getMessage()));
                return 1;
            });
    }
}
