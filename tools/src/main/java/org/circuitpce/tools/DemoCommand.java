/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.circuitpce.tools.demo.Demo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the demonstration against a PCE on this host. */
@Command(name = "demo", mixinStandardHelpOptions = true, sortOptions = false, showDefaultValues = true,
    description = "Tells the PCE on this host an example network by BGP-LS, replacing its own and its peers, "
        + "plays the routers, cuts a link and tells what happens.")
final class DemoCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;
    @Option(names = "--password-file", required = true, paramLabel = "FILE", description = "The admin's password.")
    Path passwordFile;
    @Option(names = "--examples", paramLabel = "FOLDER",
        description = "Has network.json, lsps.json, circuit.json and perhaps circuit-long.json.")
    Path examples = Path.of("examples");
    @Option(names = "--cut", paramLabel = "LINK", description = "The link to cut, with its reverse.")
    String cut = "frankfurt-zurich";
    @Option(names = "--exit", description = "Stop at the end, instead of playing the routers until Ctrl-C.")
    boolean exit;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (var demo = new Demo(examples, passwordFile, spec.commandLine().getOut())) {
            demo.run(cut);
            Thread.sleep(exit ? 0 : Long.MAX_VALUE);
        }
        return 0;
    }
}
