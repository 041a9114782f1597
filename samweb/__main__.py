from samweb.cli import main

main()
