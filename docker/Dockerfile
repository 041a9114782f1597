# Build from the root of the repository: docker build -f docker/Dockerfile .
FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
# The wheel's build brings its own Node, which stays out of the final image.
RUN pip wheel --no-cache-dir --no-deps --wheel-dir /wheel . \
    && python -m venv --without-pip /opt/samweb \
    && pip --python /opt/samweb/bin/python install --no-cache-dir -c requirements.txt /wheel/*.whl

FROM python:3.11-slim-bookworm
# The fonts are for the pictures in a handbook's Word file.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends fonts-dejavu-core fonts-liberation \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home --home-dir /data samweb \
    && install -d -o samweb -m 700 /data
COPY --from=build /opt/samweb /opt/samweb
ENV PATH="/opt/samweb/bin:$PATH" \
    PYTHONUNBUFFERED=1 \
    SAMWEB_DATA_DIR=/data
USER 10001
WORKDIR /data
EXPOSE 8000
ENTRYPOINT ["samweb"]
CMD ["web", "--host", "0.0.0.0", "--port", "8000"]
