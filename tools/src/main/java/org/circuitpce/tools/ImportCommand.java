/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.circuitpce.operator.importer.ImportOptions;
import org.circuitpce.operator.importer.ModelFit;
import org.circuitpce.operator.input.Printable;
import org.circuitpce.tools.input.NetworkReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Converts a topology file without a PCE. */
@Command(name = "import", mixinStandardHelpOptions = true,
    description = "Prints a topology as the JSON that RESTCONF takes, and on standard error what was assumed.")
final class ImportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;
    @Parameters(paramLabel = "FILE", description = "Node-link JSON, GML, a CSV of links, or the JSON of RFC 8345.")
    Path file;
    @Option(names = ImportOptions.BANDWIDTH, paramLabel = "RATE", description = ImportOptions.BANDWIDTH_HELP)
    String bandwidth;
    @Mixin
    NetworkReader reader = new NetworkReader();

    @Override
    public Integer call() throws IOException {
        var imported = ModelFit.of(reader.read(file), PackagedModels.read())
            .withBandwidth(ImportOptions.BANDWIDTH, bandwidth);
        spec.commandLine().getErr().println(imported.summary());
        imported.remarks().forEach(remark -> spec.commandLine().getErr().println("  " + Printable.of(remark)));
        spec.commandLine().getOut().println(new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create()
            .toJson(imported.json().value()));
        return 0;
    }
}
