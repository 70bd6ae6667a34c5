/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.circuitpce.operator.importer.ImportOptions;
import org.circuitpce.operator.importer.ImportedNetwork;
import picocli.CommandLine.Option;

/** The options of every command that reads a topology file. */
public final class NetworkReader {
    @Option(names = ImportOptions.DIRECTION, paramLabel = "WAY", description = ImportOptions.DIRECTION_HELP)
    String direction;
    @Option(names = ImportOptions.DUPLICATES, paramLabel = "KIND", description = ImportOptions.DUPLICATES_HELP)
    String duplicates;
    @Option(names = ImportOptions.DELAY_UNIT, paramLabel = "UNIT", description = ImportOptions.DELAY_UNIT_HELP)
    String delayUnit;
    @Option(names = ImportOptions.DISTANCE_UNIT, paramLabel = "UNIT", description = ImportOptions.DISTANCE_UNIT_HELP)
    String distanceUnit;
    @Option(names = ImportOptions.BANDWIDTH_UNIT, paramLabel = "UNIT", description = ImportOptions.BANDWIDTH_UNIT_HELP)
    String bandwidthUnit;
    @Option(names = ImportOptions.FIELD, paramLabel = "HEADING=FIELD", description = ImportOptions.FIELD_HELP)
    List<String> fields;

    public ImportedNetwork read(Path file) throws IOException {
        return ImportedNetwork.read(file,
            ImportOptions.of(direction, duplicates, delayUnit, distanceUnit, bandwidthUnit, fields));
    }
}
