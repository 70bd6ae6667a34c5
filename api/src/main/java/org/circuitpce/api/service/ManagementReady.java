/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

/**
 * Published as an OSGi service once the management interfaces answer. While a bundle with the manifest header
 * {@value #HEADER} is installed, the PCE reports itself up only when this service exists.
 */
public interface ManagementReady {
    String HEADER = "Circuit-PCE-Management";
}
