FROM python:3.11-slim-bookworm AS build
# pyswisseph is compiled wherever it has no wheel.
RUN apt-get update && apt-get install -y --no-install-recommends build-essential
COPY . /src
RUN python -m venv /opt/tithical \
    && /opt/tithical/bin/pip install --no-cache-dir --constraint /src/constraints.txt /src
RUN TITHICAL_INDEX_DIR=/opt/tithical/index /opt/tithical/bin/tithical places Chennai

FROM python:3.11-slim-bookworm
RUN useradd --system --uid 10001 --no-create-home tithical && install -d -o tithical /data
COPY --from=build /opt/tithical /opt/tithical
ENV PATH=/opt/tithical/bin:$PATH TITHICAL_INDEX_DIR=/opt/tithical/index TITHICAL_DATA_DIR=/data
USER tithical
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=20s CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=10)"]
CMD ["tithical", "serve", "--host", "0.0.0.0"]
