/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import picocli.CommandLine.Command;

/** Groups the scenarios. */
@Command(name = "bench", mixinStandardHelpOptions = true, description = "Measures a PCE under load.", subcommands = {
    SyncScenario.class, SessionsScenario.class, FailureScenario.class, FlapScenario.class, GrowthScenario.class,
    LinkScenario.class, CircuitsScenario.class, LongPathsScenario.class, FeedScenario.class})
public final class BenchCommand {
}
