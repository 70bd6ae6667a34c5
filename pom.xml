<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.circuitpce</groupId>
  <artifactId>circuit-pce-aggregator</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Circuit PCE</name>

  <modules>
    <module>parent</module>
    <module>yang</module>
    <module>api</module>
    <module>impl</module>
    <module>management</module>
    <module>operator</module>
    <module>features</module>
    <module>karaf-distribution</module>
    <module>examples/extension</module>
    <module>tools</module>
  </modules>
</project>
